//! The fireworks: one unit ball of streaks, and where, how large and how bright each shell draws
//! it.

use bytemuck::{Pod, Zeroable};
use vkfx_framework::{content::color::hex, prelude::*};

/// Two points, each with its radius in w.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Streak {
    tail: Vec4,
    head: Vec4,
}

impl Streak {
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::INSTANCE,
        attributes: &[
            (0, vk::Format::R32G32B32A32_SFLOAT, 0),
            (1, vk::Format::R32G32B32A32_SFLOAT, 16),
        ],
    };
}

pub const SINGLE: Streak = Streak {
    tail: vec4(-3.0, 0.0, 0.0, 0.8),
    head: vec4(3.0, 0.0, 0.0, 1.3),
};

/// Each star is a bright streak, with thinner ones trailing towards the middle.
pub fn trails() -> Vec<Streak> {
    let mut random = Random::new(18);
    let star = |_| {
        let reach = if random.unit() < 0.25 {
            random.range(0.35..0.5)
        } else {
            random.range(0.88..1.0)
        };
        let end = random.direction() * reach;
        [
            (0.78, 0.022, 1.0, 0.075),
            (0.56, 0.01, 0.75, 0.022),
            (0.34, 0.004, 0.53, 0.01),
        ]
        .map(|(from, thin, to, thick)| Streak {
            tail: (end * from).extend(thin),
            head: (end * to).extend(thick),
        })
    };
    (0..190).flat_map(star).collect()
}

pub struct Shell {
    pub model: Mat4,
    pub sag: f32,
    /// In the middle, and at a distance of 1.
    pub colors: [Vec3; 2],
}

impl Shell {
    /// Its image in the lake, squashed so that it stays in the picture.
    pub fn reflected(&self) -> Self {
        let mirror =
            Mat4::from_translation(Vec3::Y * -2.6) * Mat4::from_scale(vec3(1.0, -0.55, 1.0));
        Self {
            model: mirror * self.model,
            sag: -0.55 * self.sag,
            colors: self.colors.map(|color| color * 0.035),
        }
    }

    pub fn turning(time: f32) -> Self {
        let model = Mat4::from_rotation_x(0.2) * Mat4::from_rotation_y(0.5 * time);
        Self {
            model,
            sag: 0.0,
            colors: [hex(0x40a0ff) * 3.0; 2],
        }
    }
}

/// The shells that are alight. One bursts every `INTERVAL`, and has always done.
pub fn display(time: f32) -> impl Iterator<Item = Shell> {
    const INTERVAL: f32 = 0.55;
    const ALIGHT: i64 = 5;
    const COLORS: [[u32; 2]; 5] = [
        [0xffe0a0, 0xff9020],
        [0xffd080, 0xff2850],
        [0xffffff, 0x3078ff],
        [0xffe070, 0x30ff90],
        [0x60d0ff, 0xc040ff],
    ];
    let latest = (time / INTERVAL).floor() as i64;
    (latest + 1 - ALIGHT..=latest).map(move |number| {
        let mut random = Random::new(number as u64);
        let age = time - number as f32 * INTERVAL;
        let across = (number as f32 * 0.382 + 0.5).rem_euclid(1.0) * 2.0 - 1.0;
        let center = vec3(
            5.6 * across,
            random.range(1.1..2.0) - 0.08 * age * age,
            random.range(-1.0..1.0),
        );
        let radius = random.range(2.3..3.1) * (1.0 - (-2.6 * age).exp());
        let turn = Quat::from_axis_angle(random.direction(), random.range(0.0..PI));
        let brightness = 4.0 * (1.0 - age / (INTERVAL * ALIGHT as f32)).powi(2);
        Shell {
            model: Mat4::from_scale_rotation_translation(Vec3::splat(radius), turn, center),
            sag: 0.3 * age,
            colors: COLORS[number.rem_euclid(5) as usize].map(|color| hex(color) * brightness),
        }
    })
}
