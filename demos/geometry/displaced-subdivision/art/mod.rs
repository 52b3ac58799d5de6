//! A toad, its warts, and the lily pads on which it sits beside its own coarse mesh.

use crate::kit::{
    inputs::environment::Environment,
    modelling::{
        masonry::faceted,
        noise::{cellular, smoothstep},
        sculpt::{Clay, Shape},
        workshop::{Part, join},
    },
    models::scene::{Finish, Scene},
    stages::{scenery::Scenery, sky::Sky},
};
use vkfx_framework::{content::color::hex, prelude::*};

const EYE: Vec3 = vec3(0.29, 0.46, 0.55);
const SIDE: u32 = 256;

pub static TOAD: Cached<Mesh> = Cached::new(|| {
    let mut clay = Clay::new();
    clay.color(hex(0x7d9a3a)).blend(0.15);
    clay.add(
        Shape::ellipsoid(vec3(0.0, -0.08, -0.15), vec3(0.56, 0.42, 0.7))
            .turned(Quat::from_rotation_x(-0.45)),
    );
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.26, 0.5),
        vec3(0.45, 0.2, 0.42),
    ));
    clay.color(hex(0xe8d59a)).blend(0.04).add(Shape::ellipsoid(
        vec3(0.0, 0.06, 0.48),
        vec3(0.42, 0.16, 0.4),
    ));
    clay.blend(0.1).add(Shape::ellipsoid(
        vec3(0.0, -0.18, 0.2),
        vec3(0.4, 0.3, 0.38),
    ));
    clay.mirror(true)
        .color(hex(0x7d9a3a))
        .blend(0.06)
        .add(Shape::ball(EYE - vec3(0.04, 0.0, 0.05), 0.15));
    clay.color(hex(0x8f9038)).add(Shape::curve(&[
        [0.4, -0.02, 0.25, 0.16],
        [0.62, -0.22, 0.32, 0.12],
        [0.46, -0.5, 0.52, 0.1],
    ]));
    clay.add(Shape::limb(
        vec3(0.35, -0.3, -0.6),
        0.24,
        vec3(0.78, -0.15, -0.18),
        0.17,
    ));
    clay.add(Shape::curve(&[
        [0.8, -0.18, -0.18, 0.15],
        [0.66, -0.46, -0.55, 0.12],
        [0.86, -0.52, -0.1, 0.09],
    ]));
    clay.color(hex(0xd89a48));
    for spread in [-0.2, 0.0, 0.2] {
        clay.add(Shape::limb(
            vec3(0.46, -0.53, 0.52),
            0.08,
            vec3(0.42 + spread, -0.55, 0.82 - 0.3 * spread.abs()),
            0.07,
        ));
        clay.add(Shape::limb(
            vec3(0.86, -0.53, -0.1),
            0.08,
            vec3(0.95 + 0.8 * spread, -0.55, 0.18 - 0.3 * spread),
            0.07,
        ));
    }
    clay.mesh(0.105)
});

fn warts(uv: Vec2) -> f32 {
    let (large, small) = (cellular(uv, 7, 0.7, 1), cellular(uv, 22, 0.8, 2));
    let size = 0.25 + 0.25 * large.id.x;
    1.7 * size * smoothstep(size, -0.1 * size, large.nearest)
        + 0.14 * smoothstep(0.6, 0.0, small.nearest)
}

/// The height, and its slopes along u and v. A user's picture stands out where it is bright.
pub fn height_map(picture: Option<&Texture>) -> Texture {
    let brightness = |picture: &Texture, uv| {
        let level = (picture.size().x / SIDE)
            .max(1)
            .ilog2()
            .min(picture.mip_levels() - 1);
        picture
            .sample_level(level, uv)
            .xyz()
            .dot(vec3(0.2126, 0.7152, 0.0722))
            .clamp(0.0, 1.0)
    };
    let heights = Texture::from_fn(vk::Format::R32_SFLOAT, SIDE, SIDE, |uv| {
        Vec4::splat(picture.map_or_else(|| warts(uv), |picture| brightness(picture, uv)))
    });
    let texel = |uv: Vec2| {
        let slope = |axis: Vec2| {
            (heights.sample(uv + axis / SIDE as f32).x - heights.sample(uv - axis / SIDE as f32).x)
                * SIDE as f32
                / 2.0
        };
        vec4(heights.sample(uv).x, slope(Vec2::X), slope(Vec2::Y), 1.0)
    };
    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, SIDE, SIDE, texel).with_mips()
}

pub fn turn(time: f32) -> Mat4 {
    Mat4::from_rotation_y(0.7 * (1.0 - (0.5 * time).cos()))
}

fn lily_pad(radius: f32, y: f32) -> Mesh {
    let mut pad = shapes::lathe(48, 10, |v| vec2(radius * v, y + 0.07 * v.powi(8)));
    for vertex in &mut pad.vertices {
        let vein = smoothstep(0.9, 1.0, (vertex.uv.x * TAU * 12.0).cos());
        let shade = 0.15 + 0.85 * smoothstep(0.3, 0.85, vertex.uv.y);
        vertex.color = (hex(0x2c6a34).lerp(hex(0x6fa04a), 0.6 * vein) * shade).extend(1.0);
    }
    pad
}

pub struct Pond {
    /// The subject's own pad and eyes, and its coarse copy on another.
    parts: [Scenery; 2],
    pipeline: Pipeline,
    sky: Sky,
}

impl Pond {
    pub fn new(setup: &Setup, render_pass: &RenderPass, cage: &Mesh) -> Result<Self> {
        let mut around = vec![lily_pad(1.45, cage.bounds().min.y)];
        if setup.inputs.model.is_none() {
            let pupil = shapes::sphere(1.0, 16)
                .scaled(vec3(0.09, 0.04, 0.05))
                .at(0.0, 0.0, 0.093)
                .tilted(Vec3::Y, 35.0)
                .painted(0x050505);
            around.push(
                join([shapes::sphere(0.135, 24).painted(0xf0a020), pupil])
                    .at(EYE.x, EYE.y + 0.01, EYE.z + 0.02)
                    .paired(Vec3::X),
            );
        }
        let fine = Scene::default().with(Finish::Polished, around);
        let coarse = fine.clone().with(Finish::Matt, [faceted(cage)]);
        let parts = [
            Scenery::new(setup, "pad", &fine)?,
            Scenery::new(setup, "coarse copy", &coarse)?,
        ];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/pond.frag"])?,
            set_layouts: &parts[0].sets(&[]),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        let lake = setup
            .gpu
            .upload_texture("environment", &Environment::Lake.texture())?;
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("pond", &desc)?,
            sky: Sky::new(setup, render_pass, 0, &lake)?.subdued(2, 0.7),
            parts,
        })
    }

    pub fn draw(&self, frame: &Frame, model: Mat4) {
        let beside =
            Mat4::from_translation(vec3(-2.0, -0.3, 0.2)) * Mat4::from_scale(Vec3::splat(0.5));
        frame.cmd.scope("setting", || {
            frame.cmd.bind_pipeline(&self.pipeline);
            for (part, model) in self.parts.iter().zip([model, beside * model]) {
                part.draw(frame, &self.pipeline, &frame.view, model);
            }
        });
        self.sky.draw(frame.cmd, &frame.view);
    }
}
