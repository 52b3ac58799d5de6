//! A run of samples, and how it becomes a volume of bytes.

use super::{
    super::{limits, warnings::Warnings},
    Volume,
};
use anyhow::{Result, ensure};
use glam::{UVec3, Vec3};
use std::io::Read;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Unsigned,
    Signed,
    Float,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sample {
    pub kind: Kind,
    pub bytes: usize,
}

impl Sample {
    pub const BYTE: Self = Self {
        kind: Kind::Unsigned,
        bytes: 1,
    };
    pub const DOUBLE: Self = Self {
        kind: Kind::Float,
        bytes: 8,
    };

    /// By NRRD's names, and by the short ones that file names use.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim_end_matches("_t");
        let name = name
            .strip_suffix(" int")
            .filter(|it| it.ends_with("short") || it.ends_with("long"))
            .unwrap_or(name);
        let (kind, bytes) = match name {
            "u8" | "uint8" | "uchar" | "unsigned char" => (Kind::Unsigned, 1),
            "i8" | "int8" | "signed char" => (Kind::Signed, 1),
            "u16" | "uint16" | "ushort" | "unsigned short" => (Kind::Unsigned, 2),
            "i16" | "int16" | "short" | "signed short" => (Kind::Signed, 2),
            "u32" | "uint32" | "uint" | "unsigned int" => (Kind::Unsigned, 4),
            "i32" | "int32" | "int" | "signed int" => (Kind::Signed, 4),
            "u64" | "uint64" | "ulonglong" | "unsigned long long" => (Kind::Unsigned, 8),
            "i64" | "int64" | "longlong" | "long long" | "signed long long" => (Kind::Signed, 8),
            "f32" | "float32" | "float" => (Kind::Float, 4),
            "f64" | "float64" | "double" => (Kind::Float, 8),
            _ => return None,
        };
        Some(Self { kind, bytes })
    }

    fn decode(self, bytes: &[u8], is_big_endian: bool) -> f64 {
        let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if is_big_endian {
            bytes.iter().fold(0, push)
        } else {
            bytes.iter().rfold(0, push)
        };
        let unused_bits = 64 - 8 * self.bytes;
        match (self.kind, self.bytes) {
            (Kind::Unsigned, _) => bits as f64,
            // Shifting up and back spreads the sign.
            (Kind::Signed, _) => ((bits << unused_bits) as i64 >> unused_bits) as f64,
            (Kind::Float, 4) => f32::from_bits(bits as u32).into(),
            (Kind::Float, _) => f64::from_bits(bits),
        }
    }
}

/// Where one of the file's axes points.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Axis {
    /// 0, 1 or 2 for x, y or z.
    pub along: usize,
    /// From one sample to the next; negative if that is backwards.
    pub step: f32,
}

pub(super) struct Grid {
    /// The fastest axis first.
    size: [usize; 3],
    pub axes: [Axis; 3],
    pub sample: Sample,
    pub is_big_endian: bool,
}

impl Grid {
    pub fn new([x, y, z]: [u64; 3], sample: Sample) -> Result<Self> {
        let sides = 2..=limits::VOLUME_SIDE;
        ensure!(
            [x, y, z].iter().all(|side| sides.contains(side)) && x * y * z <= limits::VOXELS,
            "it is {x}×{y}×{z}; a side must be from 2 to {}, with at most {} voxels in all",
            limits::VOLUME_SIDE,
            limits::VOXELS
        );
        Ok(Self {
            size: [x, y, z].map(|side| side as usize),
            axes: [0, 1, 2].map(|along| Axis { along, step: 1.0 }),
            sample,
            is_big_endian: false,
        })
    }

    pub fn size(&self) -> [usize; 3] {
        self.size
    }

    pub fn voxels(&self) -> usize {
        self.size.iter().product()
    }

    pub fn bytes(&self) -> usize {
        self.voxels() * self.sample.bytes
    }

    /// The samples' bytes, which must be all that is left. Memory grows with what is really there.
    pub fn read_exactly(&self, mut input: impl Read) -> Result<Vec<u8>> {
        /// A compressed stream might go on for ever.
        const MOST_COUNTED: u64 = 1 << 20;
        let [x, y, z] = self.size;
        let expected = self.bytes() as u64;
        let mut data = Vec::new();
        (&mut input).take(expected).read_to_end(&mut data)?;
        let mut surplus = Vec::new();
        input.take(MOST_COUNTED).read_to_end(&mut surplus)?;
        // An editor may have added a line end to a file with a text header.
        let has_surplus = !matches!(surplus[..], [] | [b'\n'] | [b'\r', b'\n']);
        ensure!(
            data.len() as u64 == expected && !has_surplus,
            "{x}×{y}×{z} voxels of {} bits take {expected} bytes, but there are {}{}",
            8 * self.sample.bytes,
            data.len() + surplus.len(),
            if surplus.len() as u64 == MOST_COUNTED {
                " or more"
            } else {
                ""
            }
        );
        Ok(data)
    }

    /// `data` has [`Self::bytes`].
    pub fn volume(&self, data: &[u8], warnings: &mut Warnings) -> Volume {
        let samples = data.chunks_exact(self.sample.bytes);
        let numbers = samples.map(|bytes| self.sample.decode(bytes, self.is_big_endian));
        let mut low = f64::MAX;
        let mut high = f64::MIN;
        let mut has_gaps = false;
        for number in numbers.clone() {
            if number.is_finite() {
                low = low.min(number);
                high = high.max(number);
            } else {
                has_gaps = true;
            }
        }
        if has_gaps {
            warnings.add("some voxels are not finite; NaN is drawn empty, and infinity as the end of the range");
        }
        if low >= high {
            warnings.add("all its voxels have one value");
            low = 0.0;
        }
        // A mask or a map of labels has only small numbers, and would be invisible if it were not stretched.
        if self.sample == Sample::BYTE && high >= 128.0 {
            (low, high) = (0.0, 255.0);
        }
        // The cast saturates, and makes NaN 0.
        self.arranged(numbers.map(|number| ((number - low) / (high - low) * 255.0).round() as u8))
    }

    /// Puts values, which come in the file's order, where its axes say.
    fn arranged(&self, mut stored: impl Iterator<Item = u8>) -> Volume {
        let mut size = UVec3::ZERO;
        let mut spacing = Vec3::ZERO;
        for (axis, length) in self.axes.iter().zip(self.size) {
            size[axis.along] = length as u32;
            spacing[axis.along] = axis.step.abs();
        }
        let strides = [1, size.x, size.x * size.y].map(|stride| stride as usize);
        let offsets = |index: usize| {
            let Axis { along, step } = self.axes[index];
            let length = self.size[index];
            (0..length)
                .map(move |at| strides[along] * if step < 0.0 { length - 1 - at } else { at })
        };
        let mut values = vec![0; self.voxels()];
        for slice in offsets(2) {
            for row in offsets(1) {
                for (column, value) in offsets(0).zip(&mut stored) {
                    values[slice + row + column] = value;
                }
            }
        }
        Volume {
            size,
            spacing,
            values,
            warnings: Vec::new(),
        }
    }
}
