//! Divides each triangle of a coarse mesh by its size on the screen, curves it by its normals, and
//! moves the new vertices out by a height map.
//!
//! Both methods evaluate `surface.glsl`. The tessellator needs only pipeline state, which is here;
//! `divider.rs` does the same in a compute pass.

mod art;
mod cage;
mod divider;

use crate::kit::{
    inputs::subject,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::Pond;
use divider::Divider;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Compute = "compute", Tessellation = "tessellation" }
}

choices! {
    enum Surface { PnTriangles = "pn-triangles", Phong = "phong", Flat = "flat" }
}

params! {
    struct Params {
        /// A compute pass that writes a mesh, or tessellation shaders.
        method: Method = Method::Compute, key('m'), rebuild();
        /// A cubic patch on each triangle, a quadratic one, or the triangle itself.
        surface: Surface = Surface::PnTriangles, key('s'), rebuild();
        /// The length of edge to aim for, in thousandths of the picture's height.
        edge: f32 = 9.0, range(2.0, 100.0), key('e');
        /// The most pieces that an edge is cut into.
        most_level: u32 = 16, range(1, 32), rebuild();
        /// How far the top of the height map stands out.
        height: f32 = 0.06, range(0.0, 0.15), key('d');
        /// Repeats of the map in a unit of length.
        tiles: f32 = 0.9, range(0.25, 3.0);
        /// The pond, and the coarse mesh beside the fine one.
        setting: bool = true, key('c');
    }
}

block! {
    struct Push {
        model_eye: Vec3,
        pieces_per_radian: f32,
        most_level: f32,
        height: f32,
        tiles: f32,
    }
}

/// Who makes the small triangles.
enum Maker {
    Tessellator(MeshBuffers),
    Compute(Divider),
}

pub struct DisplacedSubdivision {
    pass: ForwardPass,
    /// The matrices, for whichever stage makes the final vertices.
    transforms: Transforms,
    height_map: DescriptorSet,
    maker: Maker,
    most_level: u32,
    pipeline: Pipeline,
    pond: Pond,
}

impl Demo for DisplacedSubdivision {
    const INFO: Info = Info {
        id: "displaced-subdivision",
        title: "Displaced subdivision",
        summary: "A coarse toad made smooth and warty without cracks, by tessellation shaders or by a compute pass.",
        classic: &[
            "Displaced subdivision surfaces",
            "Phong tessellation",
            "PN triangles",
        ],
        inputs: &[Input::Model, Input::Texture],
        targets: &["height-map", "depth"],
        features: &["tessellationShader"],
        camera: Camera::orbit(32.0, 11.0, 3.5).target(-0.35, -0.08, 0.2),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let tessellates = params.method == Method::Tessellation && gpu.has("tessellationShader");
        if params.method == Method::Tessellation && !tessellates {
            setup.note("no tessellation shaders, so a compute pass divides the mesh");
        }
        let cage = cage::welded(&subject::with_vertex_colors(setup, || art::TOAD.cloned()));
        let (stages, evaluator) = if tessellates {
            (
                Stages::TESSELLATION_CONTROL | Stages::TESSELLATION_EVALUATION,
                Stages::TESSELLATION_EVALUATION,
            )
        } else {
            (Stages::VERTEX, Stages::VERTEX)
        };
        let transforms = Transforms::for_stages(setup, evaluator | Stages::FRAGMENT)?;
        let map = gpu.upload_texture(
            "height-map",
            &art::height_map(setup.inputs.texture.as_deref()),
        )?;
        let sampler = gpu.create_sampler(
            "height map",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let height_map = gpu.create_descriptor_set(
            "height map",
            &[Binding::combined_image_sampler(
                0,
                stages | Stages::COMPUTE | Stages::FRAGMENT,
                &map,
                &sampler,
            )],
        )?;

        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let specialization = &[params.surface as u32];
        let common = GraphicsPipelineDesc {
            specialization,
            set_layouts: &[&transforms.set, &height_map],
            push_constants: Some((stages | Stages::FRAGMENT, Push::LAYOUT)),
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let (maker, most_level, pipeline) = if tessellates {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["patch.vert", "patch.tesc", "patch.tese", "skin.frag"])?,
                vertex_input: &[Vertex::BINDING],
                topology: vk::PrimitiveTopology::PATCH_LIST,
                patch_control_points: 3,
                ..common
            };
            (
                Maker::Tessellator(gpu.upload_mesh("cage", &cage)?),
                params.most_level,
                gpu.create_graphics_pipeline("patches", &desc)?,
            )
        } else {
            let divider =
                Divider::new(setup, &cage, &height_map, specialization, params.most_level)?;
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["divided.vert", "skin.frag"])?,
                vertex_input: &[Divider::VERTICES],
                ..common
            };
            let most_level = divider.most_level;
            (
                Maker::Compute(divider),
                most_level,
                gpu.create_graphics_pipeline("divided mesh", &desc)?,
            )
        };
        Ok(Self {
            pond: Pond::new(setup, &pass.render_pass, &cage)?,
            pass,
            transforms,
            height_map,
            maker,
            most_level,
            pipeline,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let model = art::turn(frame.time);
        let push = Push {
            model_eye: model.inverse().transform_point3(frame.view.eye),
            pieces_per_radian: 0.5 * frame.view.projection.y_axis.y.abs() * 1000.0 / params.edge,
            most_level: self.most_level as f32,
            height: params.height,
            tiles: params.tiles,
        };
        if let Maker::Compute(divider) = &self.maker {
            divider.record(cmd, &self.height_map, &push);
        }

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        self.transforms
            .bind(frame, &self.pipeline, &frame.view, model);
        cmd.bind_descriptor_set(&self.pipeline, 1, &self.height_map, &[]);
        cmd.push_constants(&self.pipeline, &push);
        match &self.maker {
            Maker::Tessellator(cage) => cage.draw(cmd),
            Maker::Compute(divider) => divider.draw(cmd),
        }
        if params.setting {
            self.pond.draw(frame, model);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
