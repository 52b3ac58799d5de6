//! A scene whose every layer the CPU can find and shade: crossing panes, cut into many triangles.

use crate::rig::Rig;
use std::sync::Arc;
use vkfx_framework::prelude::*;

pub const OPACITY: f32 = 0.4;

pub struct Panes {
    pub rig: Rig,
    /// As the demos place it at time 0.
    mesh: Mesh,
}

impl Panes {
    /// The shading is replaced by the plain tint, so that only the sorting is on trial.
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
                let source = config.shaders.source("kit/glass.glsl").unwrap();
                let plain = source.replace(
                    "    vec3 toEye =",
                    "    if (size.x > 0.0) return vec4(tint.rgb, 1.0) * opacity;\n    vec3 toEye =",
                );
                assert_ne!(source, plain);
                config.shaders.edit("kit/glass.glsl", plain);
            },
        );
        let mesh = mesh.fitted();
        let scale = mesh.bounds().max.y.recip().min(1.6);
        Self {
            rig,
            mesh: mesh.transformed(Mat4::from_scale(Vec3::splat(scale))),
        }
    }

    /// The distance and colour of each pane on a pixel's ray, nearest first.
    fn hits(&self, (origin, direction): (Vec3, Vec3)) -> Vec<(f32, Vec3)> {
        let hit = |pane: &[Vertex]| {
            let corner = pane[0].position;
            let right = pane[7].position - pane[0].position;
            let down = pane[56].position - pane[0].position;
            let [u, v, distance] =
                (Mat3::from_cols(right, down, -direction).inverse() * (origin - corner)).to_array();
            ((0.0..1.0).contains(&u) && (0.0..1.0).contains(&v))
                .then_some((distance, pane[0].color.xyz()))
        };
        let mut hits: Vec<_> = self.mesh.vertices.chunks(64).filter_map(hit).collect();
        hits.sort_by(|a, b| a.0.total_cmp(&b.0));
        hits
    }

    /// [`Self::hits`] for each pixel whose centre is not within a tenth of a pixel of a pane's
    /// outline or of a crossing, where the subpixel grid decides. The edges between a pane's
    /// triangles are not left out.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32, Vec<(f32, Vec3)>)> {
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
                        .map(|hit| hit.1)
                        .eq(hits.iter().map(|hit| hit.1))
                };
                let apart = hits.windows(2).all(|pair| pair[1].0 - pair[0].0 > 0.002);
                (apart
                    && [(-0.1, -0.1), (0.1, -0.1), (-0.1, 0.1), (0.1, 0.1)]
                        .into_iter()
                        .all(agrees))
                .then_some((x, y, hits))
            })
    }
}
