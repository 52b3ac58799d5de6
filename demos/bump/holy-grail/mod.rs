//! Phong highlights from a normal map with two signed 16-bit channels, and what 8 bits do to them.
//!
//! Read `dot3-bump` first.

pub mod art;

use crate::kit::{
    inputs::{
        bump::{self, Precision},
        paint::Paint,
    },
    modelling::noise::smoothstep,
    stages::studio::Studio,
    vulkan::{forward_pass::ForwardPass, sampled, transforms::Transforms},
};
use art::goblet;
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Lit = "lit", Specular = "specular", Unwrapped = "unwrapped" }
}

params! {
    struct Params {
        /// The format of the signed normal map.
        precision: Precision = Precision::Bits16, key('p'), rebuild();
        /// The goblet, the key light's highlight alone, or the normals laid flat by texture
        /// coordinate.
        view: Shown = Shown::Lit, key('v');
        /// The Phong exponent.
        shininess: f32 = 60.0, range(4.0, 2000.0), key('s');
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { shininess: f32, bump_scale: f32, view: u32, }
}

const MAP_SIZE: UVec2 = UVec2::new(256, 1024);

/// Kept as floats, so that each format rounds them just once.
static NORMALS: Cached<Texture> = Cached::new(|| {
    Texture::from_fn(vk::Format::R32G32_SFLOAT, MAP_SIZE.x, MAP_SIZE.y, |uv| {
        goblet::normal(uv).extend(1.0)
    })
    .with_mips()
});

/// Gold that is tarnished at the foot of each ornament, and rubies.
static COLORS: Cached<Texture> = Cached::new(|| {
    let texel = |uv: Vec2| {
        let (height, gem) = goblet::engraving(uv);
        let is_ground = smoothstep(0.002, 0.0, height)
            * smoothstep(0.026, 0.03, uv.y)
            * smoothstep(0.4, 0.37, uv.y);
        vec3(1.0, 0.62, 0.17)
            .lerp(vec3(0.3, 0.13, 0.03), is_ground)
            .lerp(vec3(0.7, 0.004, 0.02), gem)
            .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, MAP_SIZE.x, MAP_SIZE.y, texel).with_mips()
});

pub struct HolyGrail {
    pass: ForwardPass,
    studio: Studio,
    transforms: Transforms,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for HolyGrail {
    const INFO: Info = Info {
        id: "holy-grail",
        title: "Holy grail",
        summary: "An engraved goblet, Phong lit from a two-channel 16-bit normal map.",
        classic: &["Holy Grail Bump-Mapping"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["normal-map", "color-map"],
        camera: Camera::orbit(0.0, 13.0, 3.6).target(0.0, -0.04, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::with_maps(
            setup,
            ["grail.vert", "grail.frag"],
            &bump::model_maps(None, true),
        )?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let mesh = paint.mesh_with_tangents(goblet::mesh);
        let transforms = Transforms::new(setup)?;
        let bindings = [
            sampled::repeating(
                gpu,
                0,
                "normal-map",
                &NORMALS.get().converted(params.precision.format()),
            )?,
            sampled::repeating(
                gpu,
                1,
                "color-map",
                &setup.inputs.texture.clone().unwrap_or_else(|| COLORS.get()),
            )?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: if setup.inputs.model.is_some() {
                vk::CullModeFlags::NONE
            } else {
                vk::CullModeFlags::BACK
            },
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("grail", &desc)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &mesh)?.tinted(vec3(1.1, 0.28, 0.22)),
            mesh: gpu.upload_mesh("subject", &mesh)?,
            pass,
            transforms,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let model = Mat4::from_rotation_y(0.3 * params.speed * frame.time);
        self.pass.begin(cmd, "scene");
        cmd.scope("grail", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    shininess: params.shininess,
                    bump_scale: params.bump_scale,
                    view: params.view as u32,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        self.studio.draw(cmd, &frame.view, model);
        cmd.end_render_pass();
        Ok(())
    }
}
