//! NRRD: a text header, and samples after it or in a file of their own.

use super::{
    super::{disk, limits, warnings::Warnings},
    Volume,
    grid::{Axis, Grid, Sample},
    three,
};
use anyhow::{Context, Result, bail, ensure};
use glam::Vec3;
use std::{
    collections::BTreeMap,
    io::{self, BufRead, BufReader, Read},
    path::Path,
};

const CONVERT: &str = "`unu save -i IN -f nrrd -e raw -o OUT.nrrd` converts it";

/// The fields that are read, and from `content` on those that only describe the data.
const KNOWN: [&str; 30] = [
    "axismaxs",
    "axismins",
    "byteskip",
    "datafile",
    "dimension",
    "encoding",
    "endian",
    "lineskip",
    "sizes",
    "space",
    "spacedirections",
    "spacings",
    "type",
    "content",
    "centerings",
    "centers",
    "kinds",
    "labels",
    "max",
    "measurementframe",
    "min",
    "number",
    "oldmax",
    "oldmin",
    "sampleunits",
    "spacedimension",
    "spaceorigin",
    "spaceunits",
    "thicknesses",
    "units",
];

/// The fields by their names, in lower case and without spaces.
struct Header(BTreeMap<String, String>);

impl Header {
    fn read(input: &mut impl BufRead, warnings: &mut Warnings) -> Result<Self> {
        const MOST_BYTES: u64 = 16 << 20;
        let mut fields = BTreeMap::new();
        for line in input.take(MOST_BYTES).split(b'\n') {
            let line = String::from_utf8_lossy(&line?).trim().to_owned();
            if line.is_empty() && !fields.is_empty() {
                break;
            }
            // The magic line has no colon, a comment starts with #, and `key:=value` is the user's own.
            let field = line
                .split_once(':')
                .filter(|(_, value)| !value.starts_with('='));
            if let Some((name, value)) = field.filter(|_| !line.starts_with('#')) {
                let key = name.to_lowercase().replace(' ', "");
                if !KNOWN.contains(&key.as_str()) {
                    warnings.add(format!("the field `{name}` is left out"));
                }
                fields.insert(key, value.trim().to_owned());
            }
        }
        Ok(Self(fields))
    }

    fn optional(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    fn required(&self, name: &str) -> Result<&str> {
        self.optional(name)
            .with_context(|| format!("its header has no `{name}` field"))
    }

    fn numbers(&self, name: &str) -> Option<Vec3> {
        three(self.optional(name)?.split_whitespace()).map(Vec3::from_array)
    }

    fn grid(&self, warnings: &mut Warnings) -> Result<Grid> {
        let dimension = self.required("dimension")?;
        ensure!(
            dimension == "3",
            "its dimension is {dimension}; only three-dimensional scalar data can be drawn, and `unu slice` takes that out"
        );
        let sizes = self.required("sizes")?;
        let size = three(sizes.split_whitespace());
        let size = size.with_context(|| format!("`sizes: {sizes}` is not three whole numbers"))?;
        let kind = self.required("type")?;
        let sample = Sample::named(&kind.to_lowercase());
        let mut grid = Grid::new(
            size,
            sample.with_context(|| format!("its type, `{kind}`, is not a number"))?,
        )?;
        grid.is_big_endian = self
            .optional("endian")
            .is_some_and(|it| it.eq_ignore_ascii_case("big"));

        let is_spatial = |kind: &str| ["domain", "space", "???", "none"].contains(&kind);
        if let Some(kinds) = self
            .optional("kinds")
            .filter(|it| !it.split_whitespace().all(is_spatial))
        {
            warnings.add(format!(
                "`kinds: {kinds}` is left out; every axis is drawn as space"
            ));
        }
        if let Some(text) = self.optional("spacedirections") {
            match directions(text).and_then(|directions| nearest_axes(directions, warnings)) {
                Some(axes) => grid.axes = axes,
                None => warnings.add(format!("`space directions: {text}` is left out")),
            }
        } else {
            self.set_spacings(&mut grid, warnings);
        }
        // The other named spaces are right-handed, as ours is.
        let space = self.optional("space").unwrap_or_default().to_lowercase();
        if ["left-anterior-superior", "las", "3d-left-handed"]
            .contains(&space.trim_end_matches("-time"))
        {
            for axis in grid.axes.iter_mut().filter(|axis| axis.along == 0) {
                axis.step = -axis.step;
            }
        }
        Ok(grid)
    }

    /// NRRD lets a spacing be unknown, and then the voxels are cubes.
    fn set_spacings(&self, grid: &mut Grid, warnings: &mut Warnings) {
        let lengths = Vec3::from(grid.size().map(|length| length as f32));
        let from_ends = || Some((self.numbers("axismaxs")? - self.numbers("axismins")?) / lengths);
        let is_usable = |steps: &Vec3| steps.is_finite() && steps.abs().min_element() > 0.0;
        let steps = self
            .numbers("spacings")
            .filter(is_usable)
            .or_else(|| from_ends().filter(is_usable));
        for (axis, step) in grid
            .axes
            .iter_mut()
            .zip(steps.unwrap_or(Vec3::ONE).to_array())
        {
            axis.step = step;
        }
        if let Some(text) = self.optional("spacings").filter(|_| steps.is_none()) {
            warnings.add(format!(
                "`spacings: {text}` is left out; the voxels are cubes"
            ));
        }
    }
}

/// From `(1,0,0) (0,1,0) (0,0,2)`.
fn directions(text: &str) -> Option<[Vec3; 3]> {
    let vector = |text: &str| three(text.split([',', ')']).take(3)).map(Vec3::from_array);
    let vectors: Option<Vec<_>> = text.split('(').skip(1).map(vector).collect();
    vectors?.try_into().ok()
}

/// The way to lay the file's axes along x, y and z that turns them least.
fn nearest_axes(directions: [Vec3; 3], warnings: &mut Warnings) -> Option<[Axis; 3]> {
    const ORDERS: [[usize; 3]; 6] = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let [first, second, third] = directions.map(Vec3::try_normalize);
    let units = [first?, second?, third?];
    let cosines =
        |order: &[usize; 3]| Vec3::from([0, 1, 2].map(|axis| units[axis][order[axis]].abs()));
    let by_fit = |a: &[usize; 3], b: &[usize; 3]| {
        cosines(a)
            .element_sum()
            .total_cmp(&cosines(b).element_sum())
    };
    let order = ORDERS.into_iter().max_by(by_fit)?;
    let tilt = cosines(&order).min_element().min(1.0).acos().to_degrees();
    if tilt >= 1.0 {
        warnings.add(format!(
            "the tilt of {tilt:.0}° in its `space directions` is left out"
        ));
    }
    Some([0, 1, 2].map(|axis| {
        Axis {
            along: order[axis],
            step: directions[axis]
                .length()
                .copysign(directions[axis][order[axis]]),
        }
    }))
}

fn skip_bytes(input: &mut impl Read, count: u64) -> Result<()> {
    limits::check_unpacked(count)?;
    let skipped = io::copy(&mut input.take(count), &mut io::sink())?;
    ensure!(skipped == count, "it ends within its `byte skip`");
    Ok(())
}

fn read_rest(mut input: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decode_hex(text: &[u8]) -> Result<Vec<u8>> {
    let digits = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let digits: Option<Vec<_>> = digits
        .map(|&byte| char::from(byte).to_digit(16).map(|it| it as u8))
        .collect();
    let digits = digits.context("its data is not hexadecimal")?;
    Ok(digits
        .as_chunks()
        .0
        .iter()
        .map(|[high, low]| high << 4 | low)
        .collect())
}

/// Numbers in text, as the bytes of `grid`'s samples, which become doubles unless they are bytes.
fn decode_text(text: &[u8], grid: &mut Grid) -> Result<Vec<u8>> {
    if grid.sample != Sample::BYTE {
        grid.sample = Sample::DOUBLE;
        grid.is_big_endian = false;
    }
    let mut bytes = Vec::new();
    let words = text.split(|&byte| byte.is_ascii_whitespace() || byte == b',');
    for word in words
        .filter(|word| !word.is_empty())
        .take(grid.voxels() + 3)
    {
        let word = String::from_utf8_lossy(word);
        let number: f64 = word
            .parse()
            .ok()
            .with_context(|| format!("`{word:.20}` is not a number"))?;
        match grid.sample {
            Sample::BYTE => bytes.push(number as u8),
            _ => bytes.extend(number.to_le_bytes()),
        }
    }
    Ok(bytes)
}

fn read_samples(mut input: impl BufRead, header: &Header, grid: &mut Grid) -> Result<Vec<u8>> {
    let count = |name: &str, shown: &str| {
        let text = header.optional(name).unwrap_or("0");
        text.parse::<u64>()
            .ok()
            .with_context(|| format!("`{shown}: {text}` is not a count"))
    };
    for _ in 0..count("lineskip", "line skip")? {
        ensure!(
            input.skip_until(b'\n')? > 0,
            "it ends within its `line skip`"
        );
    }
    let encoding = header.required("encoding")?.to_lowercase();
    if encoding == "raw" && header.optional("byteskip") == Some("-1") {
        // The data is the end of the file.
        let all = read_rest(input)?;
        return grid.read_exactly(&all[all.len().saturating_sub(grid.bytes())..]);
    }
    // In a compressed file, it is unpacked bytes that are skipped.
    let mut stream: Box<dyn Read> = match encoding.as_str() {
        "gzip" | "gz" => Box::new(flate2::bufread::MultiGzDecoder::new(input)),
        _ => Box::new(input),
    };
    skip_bytes(&mut stream, count("byteskip", "byte skip")?)?;
    match encoding.as_str() {
        "raw" => grid.read_exactly(stream),
        "gzip" | "gz" => grid.read_exactly(stream).context("its gzip data"),
        "hex" => grid.read_exactly(&decode_hex(&read_rest(stream)?)?[..]),
        "ascii" | "text" | "txt" => {
            let bytes = decode_text(&read_rest(stream)?, grid)?;
            let found = bytes.len() / grid.sample.bytes;
            ensure!(
                found == grid.voxels(),
                "it has {found} numbers for {} voxels",
                grid.voxels()
            );
            Ok(bytes)
        }
        _ => bail!("its encoding, `{encoding}`, is not read; {CONVERT}"),
    }
}

pub(super) fn read(
    mut input: impl BufRead,
    path: &Path,
    warnings: &mut Warnings,
) -> Result<Volume> {
    let header = Header::read(&mut input, warnings)?;
    let mut grid = header.grid(warnings)?;
    let data = match header.optional("datafile") {
        None => read_samples(input, &header, &mut grid)?,
        Some(name) if name.starts_with("LIST") || name.contains('%') && name.contains(' ') => {
            bail!("its data is in several files, which is not read; {CONVERT}")
        }
        Some(name) => {
            let mut read = || {
                let (file, _) = disk::open(&path.with_file_name(name))?;
                read_samples(BufReader::new(file), &header, &mut grid)
            };
            read().with_context(|| format!("its data file `{name}`"))?
        }
    };
    Ok(grid.volume(&data, warnings))
}
