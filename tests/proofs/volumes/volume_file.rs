use std::path::Path;
use vkfx::kit::models::volume::{Volume, file};
use vkfx_framework::{glam::UVec3, prelude::*};

const HEADER: &str = "NRRD0004\n# sizes: 9 9 9\ntype: short\ndimension: 3\nsizes: 2 3 2\nendian: big\nencoding: raw\n\
                      space directions: (0.5,0,0) (0, 1, 0) (0,0,-2)\nnote:=sizes: 1\n";

/// Twelve values from −1000 in steps of 100.
fn samples() -> Vec<u8> {
    (0..12_i16)
        .flat_map(|index| (100 * index - 1000).to_be_bytes())
        .collect()
}

fn nrrd(header: &str) -> Vec<u8> {
    [header.as_bytes(), b"\n", &samples()].concat()
}

fn expected() -> Volume {
    let values = (0..12)
        .map(|index| (index as f32 / 11.0 * 255.0).round() as u8)
        .collect();
    Volume {
        size: UVec3::new(2, 3, 2),
        spacing: vec3(0.5, 1.0, 2.0),
        values,
    }
}

fn refusal(name: &str, bytes: &[u8]) -> String {
    format!("{:#}", file::parse(Path::new(name), bytes).unwrap_err())
}

#[test]
fn nrrd_is_read_attached_or_detached_with_either_line_end() {
    assert_eq!(
        file::parse(Path::new("a.nrrd"), &nrrd(HEADER)).unwrap(),
        expected()
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("the data.img"),
        [&[7; 5][..], &samples()].concat(),
    )
    .unwrap();
    for skip in ["5", "-1"] {
        let header =
            format!("{HEADER}byte skip: {skip}\ndata file: the data.img\n").replace('\n', "\r\n");
        std::fs::write(folder.path().join("a.nhdr"), header).unwrap();
        assert_eq!(
            file::load(&folder.path().join("a.nhdr")).unwrap(),
            expected()
        );
    }
}

#[test]
fn a_raw_file_takes_its_dimensions_and_type_from_its_name() {
    let bytes: Vec<u8> = (0..24).collect();
    let volume = file::parse(Path::new("scan-4x3x2.raw"), &bytes).unwrap();
    assert_eq!((volume.size, &volume.values), (UVec3::new(4, 3, 2), &bytes));
    let volume = file::parse(Path::new("Scan_2X3X2_UINT16.raw"), &bytes).unwrap();
    assert_eq!(volume.values, expected().values);
}

#[test]
fn a_bad_file_is_refused_with_the_cause() {
    let edited = |from, to| refusal("a.nrrd", &nrrd(&HEADER.replace(from, to)));
    let cases = [
        (
            refusal("a_4x4x4_u8.raw", &[0; 60]),
            "4×4×4 voxels of 8 bits take 64 bytes, but there are 60",
        ),
        (refusal("a_4x4x4_u8.raw", &[0; 128]), "but there are 128"),
        (refusal("a.raw", &[0; 64]), "dimensions in its name"),
        (
            refusal("a_99999999999x99999999999x9999.raw", &[]),
            "a side must be",
        ),
        (refusal("a_2048x2048x2048.raw", &[]), "at most"),
        (edited("2 3 2", "2 0 2"), "a side must be"),
        (edited("2 3 2", "2 3"), "three whole numbers"),
        (edited("raw", "gzip"), "`gzip`"),
        (edited("short", "double"), "`double`"),
        (edited("dimension: 3", "dimension: 4"), "dimension is 4"),
        (edited("type: short\n", ""), "no `type`"),
        (
            edited("note", "data file: absent.raw\nnote"),
            "`absent.raw`",
        ),
    ];
    for (message, cause) in cases {
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn truncated_and_mutated_files_are_refused_or_whole() {
    let path = Path::new("a.nrrd");
    let whole = nrrd(HEADER);
    assert!((0..whole.len()).all(|length| file::parse(path, &whole[..length]).is_err()));
    let mut random = Random::new(7);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut bytes = whole.clone();
        for _ in 0..=random.index(3) {
            let at = random.index(bytes.len());
            let byte = b"0199 -e.(),:\n\xff"[random.index(14)];
            match random.index(3) {
                0 => bytes[at] = byte,
                1 => bytes.insert(at, byte),
                _ => bytes[at] ^= 1 << random.index(8),
            }
        }
        if let Ok(volume) = file::parse(path, &bytes) {
            assert_eq!(
                volume.with_gradients().len(),
                volume.size.element_product() as usize
            );
            assert!(volume.half_size().is_finite() && volume.half_size().min_element() > 0.0);
            accepted += 1;
        }
    }
    assert!((1000..19_000).contains(&accepted), "{accepted}");
}
