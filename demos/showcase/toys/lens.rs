//! The thin lens. A circle of confusion is a diameter in pixels, negative in front of the plane in
//! focus.

use super::{Params, art::playroom::Toy};
use vkfx_framework::prelude::*;

const FILM_HEIGHT: f32 = 0.024;

/// In heights of the picture. It bounds the cost of a particle.
const WIDEST_CIRCLE: f32 = 0.08;

pub struct Lens {
    pub view: View,
    /// Of the picture, in pixels.
    pub size: Vec2,
    /// The circle is depth × `scale` + `bias`.
    pub scale: f32,
    pub bias: f32,
    pub widest: f32,
}

/// A rectangle that faces the camera and holds some toys, with room for their blur.
#[derive(Clone, Copy)]
pub struct Card {
    /// The lower and the upper corner, in 0..1 of the picture.
    pub corners: Vec4,
    /// At the toys' mean depth.
    pub circle: f32,
    /// At their nearest point.
    pub front_circle: f32,
}

impl Lens {
    pub fn new(frame: &Frame, params: &Params) -> Self {
        let length = params.focal_length / 1000.0;
        let focus = params.focus;
        let Camera { near, far, .. } = frame.camera;
        let view = frame
            .camera
            .fov(2.0 * (0.5 * FILM_HEIGHT / length).atan().to_degrees())
            .view(frame.size);
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        let pixels_per_metre = 0.5 * size.y * view.projection.y_axis.y.abs() / length;
        let aperture = length / params.f_stop * pixels_per_metre;
        Self {
            scale: aperture * length * focus * (far - near) / ((focus - length) * near * far),
            bias: aperture * length * (near - focus) / ((focus - length) * near),
            widest: WIDEST_CIRCLE * size.y,
            view,
            size,
        }
    }

    pub fn circle_at(&self, point: Vec3) -> f32 {
        let clip = self.view.view_projection * point.extend(1.0);
        clip.z.max(0.0) / clip.w.max(1e-6) * self.scale + self.bias
    }

    /// `None` if there are no toys.
    pub fn card<'a>(&self, toys: impl Iterator<Item = &'a Toy>) -> Option<Card> {
        let mut low = Vec2::MAX;
        let mut high = Vec2::MIN;
        let mut sum = 0.0;
        let mut count = 0.0;
        let mut front_circle = f32::MAX;
        for toy in toys {
            for corner in toy.corners() {
                let clip = self.view.view_projection * corner.extend(1.0);
                // A corner behind the eye has no place in the picture, so the card must cover all
                // of it.
                let (at, slack) = if clip.w > 0.0 {
                    (clip.xy() / clip.w * 0.5 + 0.5, 0.0)
                } else {
                    (Vec2::ZERO, 1.0)
                };
                low = low.min(at);
                high = high.max(at + slack);
                front_circle = front_circle.min(self.circle_at(corner));
            }
            sum += self.circle_at(toy.center);
            count += 1.0;
        }
        let limited = |circle: f32| circle.clamp(-self.widest, self.widest);
        (count > 0.0).then(|| {
            // A mip texel's bilinear tent reaches well beyond the true circle.
            let margin = (2.0 * limited(sum / count).abs() + 2.0) / self.size;
            let [low, high] =
                [low - margin, high + margin].map(|corner| corner.clamp(Vec2::ZERO, Vec2::ONE));
            Card {
                corners: vec4(low.x, low.y, high.x, high.y),
                circle: limited(sum / count),
                front_circle: limited(front_circle),
            }
        })
    }
}
