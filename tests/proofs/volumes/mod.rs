mod fog_volume;
mod landscape_fog;
mod layered_fog;
mod volume_raycast;
mod volume_slices;
mod volumetric_fog;

use crate::rig::Rig;
use vkfx_framework::prelude::*;

/// Each pixel that shows one smooth surface in a 4× multisampled pass, and the point at its centre.
fn smooth_surface(rig: &Rig) -> Vec<(u32, u32, Vec3)> {
    let depth = rig.image("depth");
    let is_inside = |x: u32, y: u32| x > 0 && y > 0 && x + 1 < depth.width && y + 1 < depth.height;
    let point = |(x, y, own): (u32, u32, Vec4)| {
        let [left, right, above, below] =
            [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].map(|(x, y)| depth.at(x, y).x);
        // A plane's depth is linear on screen. The first sample lies at (⅜, ⅛) of the pixel.
        let bend = (left + right - 2.0 * own.x).abs() + (above + below - 2.0 * own.x).abs();
        let center = own.x + (right - left) / 16.0 + (below - above) * 3.0 / 16.0;
        (own.x < 1.0 && bend < 0.002 * (1.0 - own.x)).then(|| (x, y, rig.unproject(x, y, center)))
    };
    depth
        .iter()
        .filter(|&(x, y, _)| is_inside(x, y))
        .filter_map(point)
        .collect()
}
mod atmosphere;
