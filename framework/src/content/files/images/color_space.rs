//! Colours are taken to have sRGB's primaries. These say so when a file states others.

use super::super::warnings::Warnings;
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

pub(super) fn leave_out(what: &str, warnings: &mut Warnings) {
    warnings.add(format!(
        "colours are read as sRGB's; this is left out: {what}"
    ));
}

/// `stated` has x and y of red, green, blue and white.
pub(super) fn check_primaries(stated: &[f32], what: &str, warnings: &mut Warnings) {
    const SRGB: [f32; 8] = [0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.3290];
    if stated
        .iter()
        .zip(SRGB)
        .any(|(stated, srgb)| (stated - srgb).abs() > 0.01)
    {
        leave_out(what, warnings);
    }
}

/// Most ICC profiles are sRGB by another name, so a few colours are converted to see whether they change.
pub(super) fn check_profile(profile: &[u8], warnings: &mut Warnings) {
    const TOLERANCE: u8 = 6;
    let colors = [
        [200, 60, 60],
        [60, 200, 60],
        [60, 60, 200],
        [64; 3],
        [128; 3],
        [200; 3],
    ];
    let grays = [64, 128, 200];
    let changes_nothing = || {
        let source = ColorProfile::new_from_slice(profile).ok()?;
        let (layout, stored, expected) = match source.color_space {
            DataColorSpace::Gray => (Layout::Gray, &grays[..], colors[3..].as_flattened()),
            _ => (Layout::Rgb, colors.as_flattened(), colors.as_flattened()),
        };
        let srgb = ColorProfile::new_srgb();
        let to_srgb =
            source.create_transform_8bit(layout, &srgb, Layout::Rgb, TransformOptions::default());
        let mut converted = vec![0_u8; expected.len()];
        to_srgb.ok()?.transform(stored, &mut converted).ok()?;
        Some(
            converted
                .iter()
                .zip(expected)
                .all(|(a, &b)| a.abs_diff(b) <= TOLERANCE),
        )
    };
    if changes_nothing() != Some(true) {
        leave_out("its ICC profile", warnings);
    }
}
