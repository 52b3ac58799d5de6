//! A bicubic Bézier patch whose vertices are only (u, v): position and normal come from 16 points
//! in a uniform block.
//!
//! `bezier-spline` is the same in one dimension.

use crate::kit::{
    inputs::subject,
    models::ornament,
    stages::{handles::Handles, studio::Studio},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::{content::color::hex, prelude::*};

params! {
    struct Params {
        /// Cells along each side.
        tessellation: u32 = 40, range(1, 96), key('d'), rebuild();
        /// Chooses new random control points.
        seed: u32 = 4, range(0, 19), key('b');
        /// Shows the control points and their net.
        net: bool = true, key('n');
        /// How fast the control points rise and fall.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Patch {
        points: [Vec4; 16],
        world_to_clip: Mat4,
        eye: Vec3,
    }
}

pub struct BezierPatch {
    pass: ForwardPass,
    pipeline: Pipeline,
    set: DescriptorSet,
    coordinates: Buffer,
    indices: Buffer,
    handles: Handles,
    studio: Studio,
}

impl Demo for BezierPatch {
    const INFO: Info = Info {
        id: "bezier-patch",
        title: "Bézier patch",
        summary: "The vertex shader turns (u, v) into a position and a normal, from 16 moving control points.",
        classic: &["Bezier Patch"],
        inputs: &[Input::Texture],
        targets: &["depth"],
        camera: Camera::orbit(28.0, 27.0, 5.2).target(0.0, -0.22, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        static TILE: Cached<Texture> = Cached::new(|| ornament::rosette_tile(512));
        let gpu = setup.gpu;
        let grid = shapes::quad(Vec2::ONE, params.tessellation);
        let coordinates: Vec<Vec2> = grid.vertices.iter().map(|vertex| vertex.uv).collect();
        let glaze = subject::texture(setup, "glaze", || TILE.cloned())?;
        let sampler = gpu.create_sampler(
            "glaze",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::REPEAT),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Patch>(0, Stages::VERTEX, setup.uniforms),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &glaze, &sampler),
        ];
        let set = gpu.create_descriptor_set("patch", &bindings)?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let attributes = &[(0, vk::Format::R32G32_SFLOAT, 0)];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["patch.vert", "glaze.frag"])?,
            set_layouts: &[&set],
            vertex_input: &[VertexBinding {
                stride: 8,
                rate: vk::VertexInputRate::VERTEX,
                attributes,
            }],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let outline = shapes::plane(Vec2::splat(2.3), 1);
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("patch", &desc)?,
            coordinates: gpu.upload_buffer(
                "coordinates",
                BufferUsage::VERTEX_BUFFER,
                &coordinates,
            )?,
            indices: gpu.upload_buffer("indices", BufferUsage::INDEX_BUFFER, &grid.indices)?,
            handles: Handles::new(setup, &pass.render_pass)?,
            studio: Studio::with_copies(
                setup,
                &pass.render_pass,
                0,
                &outline,
                &[Vec3::ZERO],
                -1.0,
            )?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let points = control_points(params.seed, frame.time * params.speed);
        let patch = frame.uniform(&Patch {
            points: points.map(|point| point.extend(1.0)),
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
        });
        self.pass.begin(cmd, "scene");
        cmd.scope("patch", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[patch]);
            cmd.bind_vertex_buffer(0, &self.coordinates, 0);
            cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
            cmd.draw_indexed(0..6 * params.tessellation * params.tessellation, 0, 0..1);
        });
        if params.net {
            cmd.scope("net", || {
                for &point in points.iter() {
                    self.handles.bead(frame, point, 0.045, hex(0xff5a2a));
                }
                for (line, step) in (0..4).flat_map(|line| (0..3).map(move |step| (line, step))) {
                    for (start, stride) in [(4 * line + step, 1), (line + 4 * step, 4)] {
                        self.handles.rod(
                            frame,
                            [points[start], points[start + stride]],
                            0.008,
                            hex(0xffd48a),
                        );
                    }
                }
            });
        }
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}

/// A jittered grid, row by row, whose points each bob at a rate of their own. The inner four swing
/// furthest.
fn control_points(seed: u32, time: f32) -> [Vec3; 16] {
    let mut random = Random::new(seed.into());
    std::array::from_fn(|index| {
        let place = vec2((index % 4) as f32, (index / 4) as f32) / 1.5 - 1.0;
        let (middle, swing) = if place.abs().max_element() < 0.5 {
            (0.45, 0.6)
        } else {
            (-0.15, 0.5)
        };
        let height =
            middle + swing * (random.range(0.0..TAU) + time * random.range(0.5..1.0)).sin();
        vec3(1.2 * place.x, height, 1.2 * place.y) + 0.1 * random.direction()
    })
}
