//! A scene whose every layer the CPU can find and shade: crossing panes, cut into many triangles.

use crate::{
    rig::{Errors, Rig, tonemap},
    studio,
    taps::blank,
};
use std::sync::Arc;
use vkfx_framework::{gpu::Pixels, prelude::*};

const OPACITY: f32 = 0.4;

/// Where a ray passes through a pane.
pub struct Hit {
    pub distance: f32,
    tint: Vec3,
    normal: Vec3,
}

impl Hit {
    /// The glass's light, and its opacity in w.
    pub fn shaded(&self, ray: Vec3) -> Vec4 {
        let rim = (1.0 - self.normal.dot(ray).abs()).powi(3);
        let alpha = OPACITY + (1.0 - OPACITY) * 0.8 * rim;
        let is_back = self.normal.dot(ray) > 0.0;
        let (dimming, filter) = if is_back {
            (0.7, 0.5 * self.tint)
        } else {
            (1.0, Vec3::ONE)
        };
        let body =
            self.tint * (0.3 + 0.75 * self.normal.dot(studio::TO_KEY).abs() + 0.5 * rim) * dimming;
        let mirror = studio::reflection(ray.reflect(self.normal), 0.12) * (0.045 + 0.5 * rim * rim);
        tonemap(body * alpha + mirror * filter).extend(alpha)
    }
}

pub struct Panes {
    pub rig: Rig,
    /// As the demos place it at time 0.
    mesh: Mesh,
}

impl Panes {
    pub fn new(id: &str, count: u32, settings: &str) -> Self {
        let mut random = Random::new(7);
        let pane = |_| {
            let place = Mat4::from_translation(random.direction() * 0.25)
                * Mat4::from_quat(Quat::from_scaled_axis(random.direction() * 0.5));
            shapes::quad(Vec2::splat(1.6), 7)
                .transformed(place)
                .colored(vec3(random.unit(), random.unit(), random.unit()).extend(1.0))
        };
        let mesh: Mesh = (0..count).map(pane).collect();
        let rig = Rig::with(
            id,
            [300, 200],
            &format!("{settings} antialias=false"),
            |config| {
                config.inputs.model = Some(Arc::new(mesh.clone().into()));
            },
        );
        let mesh = mesh.fitted();
        let scale = mesh.bounds().max.y.recip().min(1.6);
        Self {
            rig,
            mesh: mesh.transformed(Mat4::from_scale(Vec3::splat(scale))),
        }
    }

    /// Each pane on a pixel's ray, nearest first.
    fn hits(&self, (origin, direction): (Vec3, Vec3)) -> Vec<Hit> {
        let hit = |pane: &[Vertex]| {
            let corner = pane[0].position;
            let right = pane[7].position - pane[0].position;
            let down = pane[56].position - pane[0].position;
            let [u, v, distance] =
                (Mat3::from_cols(right, down, -direction).inverse() * (origin - corner)).to_array();
            ((0.0..1.0).contains(&u) && (0.0..1.0).contains(&v)).then_some(Hit {
                distance,
                tint: pane[0].color.xyz(),
                normal: pane[0].normal,
            })
        };
        let mut hits: Vec<_> = self.mesh.vertices.chunks(64).filter_map(hit).collect();
        hits.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        hits
    }

    /// [`Self::hits`] for each pixel whose centre is not within a tenth of a pixel of a pane's
    /// outline or of a crossing, where the subpixel grid decides. The edges between a pane's
    /// triangles are not left out.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32, Vec<Hit>)> {
        (0..300 * 200)
            .map(|at| (at % 300, at / 300))
            .filter_map(|(x, y)| {
                let (origin, centre) = self.rig.ray(x, y);
                let hits = self.hits((origin, centre));
                let agrees = |(dx, dy): (f32, f32)| {
                    let nudged = centre
                        + (self.rig.ray(x + 1, y).1 - centre) * dx
                        + (self.rig.ray(x, y + 1).1 - centre) * dy;
                    self.hits((origin, nudged))
                        .iter()
                        .map(|hit| hit.tint)
                        .eq(hits.iter().map(|hit| hit.tint))
                };
                let apart = hits
                    .windows(2)
                    .all(|pair| pair[1].distance - pair[0].distance > 0.002);
                (apart
                    && [(-0.1, -0.1), (0.1, -0.1), (-0.1, 0.1), (0.1, 0.1)]
                        .into_iter()
                        .all(agrees))
                .then_some((x, y, hits))
            })
    }
}

/// The picture of a demo's setting alone. `last_pass` is the shader that blends the glass over it.
pub fn setting_behind(panes: &Panes, id: &str, last_pass: &str) -> Pixels {
    Rig::with(id, [300, 200], "", |config| {
        *config = panes.rig.config().clone();
        blank(config, &[last_pass]);
    })
    .draw(0.0)
}

/// How far a picture of `panes` is from their sorted blend over `setting`.
pub fn errors_from_sorted(panes: &Panes, picture: &Pixels, setting: &Pixels) -> Errors {
    Errors::of(panes.pixels().map(|(x, y, hits)| {
        let far_to_near = hits
            .iter()
            .rev()
            .map(|hit| hit.shaded(panes.rig.ray(x, y).1));
        let blended = far_to_near.fold(setting.at(x, y), |behind, glass| {
            glass + (1.0 - glass.w) * behind
        });
        (picture.at(x, y).xyz(), blended.xyz())
    }))
}
