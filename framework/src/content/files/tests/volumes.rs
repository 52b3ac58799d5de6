//! NRRD and raw volumes.

use super::{assert_refused, assert_warns, sample_path};
use crate::content::{Volume, load_volume};
use anyhow::Result;
use glam::{UVec3, vec3};
use std::{io::Write, path::Path};

const HEADER: &str = "NRRD0004\n# sizes: 9 9 9\ntype: short\ndimension: 3\nsizes: 2 3 2\nendian: big\nencoding: raw\n\
                      space directions: (0.5,0,0) (0, 1, 0) (0,0,2)\nnote:=sizes: 1\n";

pub(super) fn parse(name: &str, bytes: &[u8]) -> Result<Volume> {
    super::super::volume::read(bytes, Path::new(name))
}

/// Twelve values from −1000 in steps of 100.
fn numbers() -> impl Iterator<Item = i16> {
    (0..12).map(|index| 100 * index - 1000)
}

fn samples() -> Vec<u8> {
    numbers().flat_map(i16::to_be_bytes).collect()
}

fn nrrd(from: &str, to: &str, data: &[u8]) -> Vec<u8> {
    [HEADER.replace(from, to).as_bytes(), b"\n", data].concat()
}

fn expected() -> Volume {
    let values = (0..12).map(|index| (index as f32 / 11.0 * 255.0).round() as u8);
    Volume {
        size: UVec3::new(2, 3, 2),
        spacing: vec3(0.5, 1.0, 2.0),
        values: values.collect(),
        warnings: Vec::new(),
    }
}

/// The same volume in every encoding and in several types.
pub(super) fn examples() -> Vec<Vec<u8>> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(&[&[7; 3][..], &samples()].concat()).unwrap();
    let text: String = numbers().map(|it| format!("{it}\n")).collect();
    let hex: String = samples().iter().map(|it| format!("{it:02X} ")).collect();
    let widened = |widen: fn(i16) -> Vec<u8>| numbers().flat_map(widen).collect::<Vec<_>>();
    vec![
        nrrd("", "", &samples()),
        nrrd(
            "raw",
            "gzip\nline skip: 1\nbyte skip: 3",
            &[b"junk\n".to_vec(), gzip.finish().unwrap()].concat(),
        ),
        nrrd("raw", "ascii", text.as_bytes()),
        nrrd("raw", "hex", hex.as_bytes()),
        nrrd(
            "short",
            "int",
            &widened(|it| i32::from(it).to_be_bytes().into()),
        ),
        nrrd(
            "short",
            "uint32",
            &widened(|it| ((it + 1000) as u32 * 3_000_000).to_be_bytes().into()),
        ),
        nrrd(
            "short",
            "long long int",
            &widened(|it| i64::from(it).to_be_bytes().into()),
        ),
        nrrd(
            "short",
            "double",
            &widened(|it| f64::from(it).to_be_bytes().into()),
        ),
        nrrd("short", "uchar", &(0..12).collect::<Vec<_>>()),
    ]
}

#[test]
fn every_encoding_and_type_gives_the_same_volume() {
    for (index, file) in examples().iter().enumerate() {
        assert_eq!(
            parse("a.nrrd", file).unwrap(),
            expected(),
            "example {index}"
        );
    }
}

#[test]
fn a_detached_header_finds_its_data_with_either_line_end() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("the data.img"),
        [&[7; 5][..], &samples()].concat(),
    )
    .unwrap();
    for skip in ["5", "-1"] {
        let header = format!("{HEADER}byte skip: {skip}\ndata file: the data.img\n");
        std::fs::write(folder.path().join("a.nhdr"), header.replace('\n', "\r\n")).unwrap();
        assert_eq!(
            load_volume(&folder.path().join("a.nhdr")).unwrap(),
            expected()
        );
    }
}

#[test]
fn space_directions_exchange_and_reverse_the_axes() {
    // Its samples count from 0 to 23 along −y, then +x, then +z.
    let volume = load_volume(&sample_path("turned.nrrd")).unwrap();
    assert_eq!(
        (volume.size, volume.spacing),
        (UVec3::new(3, 4, 2), vec3(1.0, 2.0, 3.0))
    );
    let counts: Vec<_> = volume
        .values
        .iter()
        .map(|&it| (f32::from(it) / 255.0 * 23.0).round() as u8)
        .collect();
    assert_eq!(counts[..13], [3, 7, 11, 2, 6, 10, 1, 5, 9, 0, 4, 8, 15]);

    let left_handed = parse("a.nrrd", &nrrd("note", "space: LAS\nnote", &samples())).unwrap();
    assert_eq!(left_handed.values[..2], [expected().values[1], 0]);
    let tilted = parse(
        "a.nrrd",
        &nrrd("(0,0,2)", "(0,1,2)\nblock size: 2", &samples()),
    )
    .unwrap();
    assert_warns(&tilted.warnings, &["27°", "`block size`"]);
}

#[test]
fn a_mask_is_stretched_and_bytes_that_fill_their_range_are_kept() {
    assert_eq!(
        parse("mask-2x2x2.raw", &[0, 1, 0, 1, 1, 0, 0, 0])
            .unwrap()
            .values[..2],
        [0, 255]
    );
    let bytes: Vec<u8> = (1..=24).map(|it| 8 * it).collect();
    let volume = parse("scan-4x3x2.raw", &bytes).unwrap();
    assert_eq!((volume.size, &volume.values), (UVec3::new(4, 3, 2), &bytes));
    assert_eq!(
        parse("Scan_2X3X2_UINT16.raw", &bytes).unwrap().values,
        expected().values
    );
}

#[test]
fn a_bad_file_is_refused_with_the_cause() {
    let edited = |from, to| parse("a.nrrd", &nrrd(from, to, &samples()));
    assert_refused(
        parse("a_4x4x4_u8.raw", &[0; 60]),
        "4×4×4 voxels of 8 bits take 64 bytes, but there are 60",
    );
    assert_refused(parse("a_4x4x4_u8.raw", &[0; 128]), "but there are 128");
    assert_refused(parse("a.raw", &[0; 64]), "dimensions in its name");
    assert_refused(
        parse("a_99999999999x99999999999x9999.raw", &[]),
        "a side must be",
    );
    assert_refused(parse("a_2048x2048x2048.raw", &[]), "at most");
    assert_refused(edited("2 3 2", "2 0 2"), "a side must be");
    assert_refused(edited("2 3 2", "2 3"), "three whole numbers");
    assert_refused(edited("raw", "gzip"), "gzip data");
    assert_refused(edited("raw", "bzip2"), "unu save");
    assert_refused(edited("short", "block"), "`block`");
    assert_refused(edited("dimension: 3", "dimension: 4"), "dimension is 4");
    assert_refused(edited("type: short\n", ""), "no `type`");
    assert_refused(
        edited("note", "data file: absent.raw\nnote"),
        "`absent.raw`",
    );
}
