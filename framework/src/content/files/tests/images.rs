//! Images and environments.

use super::{assert_near, assert_refused, assert_warns, png, sample};
use crate::content::{Texture, color::to_srgb, cube_direction, load_environment};
use glam::{UVec3, Vec2, Vec3, uvec3, vec2};

pub(super) const QUARTERS: [&str; 14] = [
    "quarters.png",
    "quarters.webp",
    "lossy.webp",
    "quarters.hdr",
    "quarters.exr",
    "tiled.exr",
    "dwaa.exr",
    "etc1s.ktx2",
    "uastc.ktx2",
    "flipped.basis",
    "etc1.ktx",
    "etc2.ktx",
    "bc7.ktx",
    "astc.ktx",
];

fn decode(bytes: &[u8]) -> Texture {
    Texture::decode(bytes).unwrap()
}

/// One texel's colour as sRGB bytes, and its alpha.
fn bytes_at(texture: &Texture, at: UVec3) -> [f32; 4] {
    let texel = texture.texel(0, at);
    (texel.truncate().map(to_srgb).extend(texel.w) * 255.0).into()
}

#[test]
fn every_encoder_gives_the_same_four_quarters() {
    let expected = decode(&sample("quarters.png"));
    for name in QUARTERS {
        let texture = decode(&sample(name));
        assert_eq!(texture.size(), uvec3(16, 16, 1), "{name}");
        assert_warns(texture.warnings(), &[]);
        let is_lossy = name.contains("ktx") || ["lossy.webp", "flipped.basis"].contains(&name);
        for at in [
            uvec3(3, 3, 0),
            uvec3(12, 3, 0),
            uvec3(3, 12, 0),
            uvec3(12, 12, 0),
        ] {
            assert_near(
                bytes_at(&texture, at),
                bytes_at(&expected, at),
                if is_lossy { 8.0 } else { 3.0 },
            );
        }
    }
    assert_eq!(decode(&sample("etc1s.ktx2")).mip_levels(), 5);
}

fn words(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// 8×8 of BC1, with its mips.
pub(super) fn dds() -> Vec<u8> {
    let header = [
        &[124, 0xa1007, 8, 8, 32, 0, 4][..],
        &[0; 11],
        &[32, 4, u32::from_le_bytes(*b"DXT1")],
        &[0; 5],
        &[0x40_1008],
        &[0; 4],
    ];
    [b"DDS ".into(), words(&header.concat()), vec![0x5a; 56]].concat()
}

/// 1×2 of 8-bit sRGB, whose bytes count up, with one key and its value.
pub(super) fn ktx2(layers: u32, pair: &[u8]) -> Vec<u8> {
    let mut pairs = [&words(&[pair.len() as u32]), pair].concat();
    pairs.resize(pairs.len().next_multiple_of(4), 0);
    let length = 8 * layers.max(1);
    let header = [43, 1, 1, 2, 0, layers, 1, 1, 0];
    let index = [104, 4, 108, pairs.len() as u32, 0, 0, 0, 0];
    let level = [108 + pairs.len() as u32, 0, length, 0, length, 0];
    let texels = (1..=length as u8).map(|byte| 10 * byte).collect();
    [
        b"\xabKTX 20\xbb\r\n\x1a\n".into(),
        words(&header),
        words(&index),
        words(&level),
        words(&[4]),
        pairs,
        texels,
    ]
    .concat()
}

#[test]
fn ktx2_is_turned_and_swizzled_as_its_keys_say() {
    let first = |pair: &[u8]| bytes_at(&decode(&ktx2(0, pair)), UVec3::ZERO);
    assert_near(first(b"KTXorientation\0rd\0"), [10., 20., 30., 40.], 0.1);
    assert_near(first(b"KTXorientation\0ru\0"), [50., 60., 70., 80.], 0.1);
    assert_near(first(b"KTXswizzle\0bgr1\0"), [30., 20., 10., 255.], 0.1);
    assert_warns(decode(&ktx2(2, b"a\0b\0")).warnings(), &["array of 2"]);
}

/// 1×2 texels a face, with rows padded to 4 bytes. `format` has the type, its size and the layout.
pub(super) fn ktx1(
    format: [u32; 3],
    to_bytes: fn(u32) -> [u8; 4],
    pair: &[u8; 24],
    texels: &[u8],
) -> Vec<u8> {
    let header = [
        &[0x0403_0201][..],
        &format,
        &[0, 0, 1, 2, 0, 0, 1, 1, 28, 24],
    ]
    .concat();
    let header: Vec<_> = header.into_iter().flat_map(to_bytes).collect();
    [
        &b"\xabKTX 11\xbb\r\n\x1a\n"[..],
        &header,
        pair,
        &to_bytes(texels.len() as u32),
        texels,
    ]
    .concat()
}

pub(super) const BOTTOM_UP: &[u8; 24] = b"KTXorientation\0S=r,T=u\0\0";

#[test]
fn ktx1_has_padded_rows_either_byte_order_and_either_orientation() {
    let rgb = [1, 2, 3, 0, 40, 50, 60, 0];
    let first = |file: Vec<u8>| bytes_at(&decode(&file), UVec3::ZERO);
    assert_near(
        first(ktx1([0x1401, 1, 0x1907], u32::to_le_bytes, &[0; 24], &rgb)),
        [1., 2., 3., 255.],
        0.1,
    );
    assert_near(
        first(ktx1([0x1401, 1, 0x1907], u32::to_be_bytes, BOTTOM_UP, &rgb)),
        [40., 50., 60., 255.],
        0.1,
    );
    assert_near(
        first(ktx1([0x1401, 1, 0x190a], u32::to_le_bytes, BOTTOM_UP, &rgb)),
        [40., 40., 40., 50.],
        0.1,
    );

    let halves = [2.0, 0.5, 8.0, 0.0]
        .map(|it| half::f16::from_f32(it).to_be_bytes())
        .concat()
        .repeat(2);
    let texture = decode(&ktx1(
        [0x140b, 2, 0x1907],
        u32::to_be_bytes,
        &[0; 24],
        &halves,
    ));
    assert_near(texture.texel(0, UVec3::Y), [2.0, 0.5, 8.0, 1.0], 0.0);
}

#[test]
fn radiance_has_any_signature_orientation_and_run_encoding() {
    // 1, and 2 twice by the old encoding's repeat; then a row of 4s.
    let rows = [
        [128, 0, 0, 129],
        [128, 0, 0, 130],
        [1, 1, 1, 1],
        [128, 0, 0, 131],
        [1, 1, 1, 2],
    ]
    .concat();
    let file = |header: &str| [header.as_bytes(), &rows].concat();
    let reds = |header: &str| {
        let texture = decode(&file(header));
        let last = texture.size() - 1;
        (
            texture.size().x,
            [UVec3::ZERO, last.with_y(0), last].map(|at| texture.texel(0, at).x),
        )
    };
    assert_eq!(reds("#?RGBE\n\n-Y 2 +X 3\n"), (3, [1.0, 2.0, 4.0]));
    assert_eq!(reds("#?RADIANCE\n\n+Y 2 -X 3\n"), (3, [4.0, 4.0, 1.0]));
    assert_eq!(reds("#?RADIANCE\n\n+X 2 -Y 3\n"), (2, [1.0, 4.0, 4.0]));
    let stated = file(
        "#?RADIANCE\nEXPOSURE=2\nPRIMARIES=0.7 0.3 0.2 0.8 0.1 0 0.3 0.3\nGAMMA=1\n\n-Y 2 +X 3\n",
    );
    assert_warns(decode(&stated).warnings(), &["EXPOSURE", "PRIMARIES"]);
}

#[test]
fn a_cut_file_is_refused_for_its_length_whatever_size_it_claims() {
    assert_refused(
        Texture::decode(b"#?RADIANCE\n\n-Y 16384 +X 16384\n\x01\x02\x03\x04"),
        "row 1 of 16384: the file is cut short",
    );
    let tga = [
        &[0, 0, 2][..],
        &[0; 9],
        &[0, 0x40, 0, 0x40, 24, 0],
        &[7; 100],
    ]
    .concat();
    assert_refused(Texture::decode(&tga), "cut short");
    for name in QUARTERS {
        let file = sample(name);
        assert!(
            Texture::decode(&file[..file.len() * 2 / 3]).is_err(),
            "{name}"
        );
    }
}

/// The fuzzer found these: a decoder asked for 800 GB, panicked, or made a huge picture of noise.
#[test]
fn sizes_that_a_decoder_would_trust_are_checked_first() {
    let mut dwa = sample("dwaa.exr");
    let first_block = dwa
        .windows(16)
        .position(|run| run == [2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    dwa[first_block.unwrap() + 9 * 8 + 4] = 94;
    assert_refused(Texture::decode(&dwa), "DWA");

    let mut basis = sample("uastc.ktx2");
    let descriptor = usize::from(basis[48]);
    basis[descriptor + 16] = 255;
    assert_refused(Texture::decode(&basis), "descriptor");

    let mut widened = sample("flipped.basis");
    widened[77 + 6] = 0x30;
    assert_refused(Texture::decode(&widened), "checksum");
}

fn png_with(change: impl FnOnce(&mut ::png::Info)) -> Texture {
    let mut info = ::png::Info::with_size(1, 1);
    change(&mut info);
    let mut file = Vec::new();
    let mut writer = ::png::Encoder::with_info(&mut file, info)
        .unwrap()
        .write_header()
        .unwrap();
    writer.write_image_data(&[128]).unwrap();
    writer.finish().unwrap();
    decode(&file)
}

#[test]
fn a_colour_space_that_is_not_srgb_is_named() {
    let gamma = |gamma| png_with(|info| info.source_gamma = Some(::png::ScaledFloat::new(gamma)));
    assert_warns(gamma(0.45455).warnings(), &[]);
    assert_warns(gamma(1.0).warnings(), &["gAMA"]);
    let profile = |profile: moxcms::ColorProfile| {
        png_with(|info| info.icc_profile = Some(profile.encode().unwrap().into()))
    };
    assert_warns(profile(moxcms::ColorProfile::new_srgb()).warnings(), &[]);
    assert_warns(
        profile(moxcms::ColorProfile::new_display_p3()).warnings(),
        &["ICC"],
    );
}

#[test]
fn a_jpeg_that_stops_within_its_scan_says_so() {
    let mut file = Vec::new();
    let noise = image::RgbImage::from_fn(64, 64, |x, y| [(x * y * 7) as u8; 3].into());
    image::codecs::jpeg::JpegEncoder::new(&mut file)
        .encode_image(&noise)
        .unwrap();
    assert_warns(decode(&file).warnings(), &[]);
    assert_warns(decode(&file[..file.len() - 200]).warnings(), &["cut short"]);
}

fn environment(file: &[u8]) -> Texture {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sky.png"), file).unwrap();
    load_environment(&folder.path().join("sky.png")).unwrap()
}

#[test]
fn a_cross_or_a_strip_folds_into_its_cube() {
    const SIDE: u32 = 16;
    // Digits are faces, and `t` is the back upside down.
    for rows in [
        &[".2..", "1405", ".3.."][..],
        &["..2.", "5140", "..3."],
        &[".2.", "140", ".3.", ".t."],
        &["012345"],
    ] {
        let pixel = |x: u32, y: u32| {
            let uv = (vec2((x % SIDE) as f32, (y % SIDE) as f32) + 0.5) / SIDE as f32;
            let direction = match rows[(y / SIDE) as usize].as_bytes()[(x / SIDE) as usize] {
                b'.' => Vec3::ZERO,
                b't' => cube_direction(5, Vec2::ONE - uv),
                digit => cube_direction((digit - b'0').into(), uv),
            };
            ((direction * 0.5 + 0.5).map(to_srgb).extend(1.0) * 255.0)
                .round()
                .to_array()
                .map(|it| it as u8)
        };
        let cube = environment(&png(
            rows[0].len() as u32 * SIDE,
            rows.len() as u32 * SIDE,
            pixel,
        ));
        assert_warns(cube.warnings(), &[]);
        for face in 0..6 {
            // A cube file's +Z is in front, which is our −Z.
            let direction = cube_direction(face, vec2(0.2, 0.7));
            let found = cube.sample_direction(0, direction.with_z(-direction.z));
            assert_near(found.truncate() * 2.0 - 1.0, direction.into(), 0.02);
        }
    }
    let photograph = environment(&png(64, 48, |x, y| [4 * x as u8, 5 * y as u8, 0, 255]));
    assert_warns(photograph.warnings(), &["64×48"]);
}
