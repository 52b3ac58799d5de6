//! A fish-eye lens with no second pass: every vertex shader bends its vertex in eye space, by one
//! shared function.
//!
//! Edges stay straight between vertices, so the lens needs fine meshes. Even the sky is one.

mod art;

use crate::kit::{models::terrain, stages::landscape, vulkan::forward_pass::ForwardPass};
use art::scenery::{CLEARING, LAND, TO_SUN, TREES};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// 0 is plain perspective; at 1, distance from the middle is proportional to angle.
        strength: f32 = 1.0, range(0.0, 1.0), key('s');
        /// Shows the same camera without the lens, in a corner.
        inset: bool = true, key('i');
        /// How fast the view turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Lens {
        world_to_eye: Mat4,
        projection: Mat4,
        to_sun: Vec3,
        strength: f32,
    }
}

/// Two vectors for each tree: its foot and height, then its tint and its share of the sun.
const TREE_BINDING: VertexBinding = VertexBinding {
    stride: 32,
    rate: vk::VertexInputRate::INSTANCE,
    attributes: &[
        (5, vk::Format::R32G32B32A32_SFLOAT, 0),
        (6, vk::Format::R32G32B32A32_SFLOAT, 16),
    ],
};

struct Grove {
    tree: MeshBuffers,
    places: Buffer,
    count: u32,
}

pub struct Fisheye {
    pass: ForwardPass,
    set: DescriptorSet,
    land: (Pipeline, MeshBuffers),
    sky: (Pipeline, MeshBuffers),
    trees: Pipeline,
    groves: [Grove; 3],
}

impl Demo for Fisheye {
    const INFO: Info = Info {
        id: "fisheye",
        title: "Fish-eye lens",
        summary: "One eye-space distortion, shared by the terrain's and the trees' vertex shaders, shows over 180 degrees.",
        classic: &["Fish-Eye lens"],
        targets: &["depth"],
        camera: Camera::fly(0.0, 42.0, 1.0)
            .fov(60.0)
            .target(0.0, 2.7, -0.7)
            .planes(0.05, 150.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let lens = Binding::uniform_buffer_dynamic::<Lens>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let set = gpu.create_descriptor_set("lens", &[lens, landscape::detail_binding(gpu)?])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let pipeline = |name, shaders, vertex_input| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(shaders)?,
                set_layouts: &[&set],
                vertex_input,
                cull_mode: vk::CullModeFlags::BACK,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        let grove = |name: &str, tree: Mesh, places: &[[Vec4; 2]]| -> Result<Grove> {
            let buffer = gpu.upload_buffer(
                &format!("{name} places"),
                BufferUsage::VERTEX_BUFFER,
                places,
            )?;
            Ok(Grove {
                tree: gpu.upload_mesh(name, &tree)?,
                places: buffer,
                count: places.len() as u32,
            })
        };
        let [spruces, broadleaves, forest] = &*TREES.get();
        Ok(Self {
            land: (
                pipeline("land", ["land.vert", "land.frag"], &[Vertex::BINDING])?,
                gpu.upload_mesh("land", &LAND.get())?,
            ),
            sky: (
                pipeline("sky", ["sky.vert", "sky.frag"], &[Vertex::BINDING])?,
                gpu.upload_mesh("sky", &shapes::sphere(1.0, 64).flipped())?,
            ),
            trees: pipeline(
                "trees",
                ["tree.vert", "tree.frag"],
                &[Vertex::BINDING, TREE_BINDING],
            )?,
            groves: [
                grove("spruce", terrain::trees::conifer(1, 6), spruces)?,
                grove("broadleaf", terrain::trees::broadleaf(1, 3), broadleaves)?,
                grove("forest", terrain::trees::conifer(0, 1), forest)?,
            ],
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        self.pass.begin(cmd, "scene");
        cmd.scope("lens", || self.draw(frame, params, params.strength));
        if params.inset {
            let extent = vk::Extent2D {
                width: frame.size.width.div_ceil(4),
                height: frame.size.height.div_ceil(4),
            };
            let offset = vk::Offset2D {
                x: 0,
                y: (frame.size.height - extent.height) as i32,
            };
            let corner = vk::Rect2D { offset, extent };
            let border = vk::Rect2D {
                offset: vk::Offset2D {
                    x: 0,
                    y: (offset.y - 2).max(0),
                },
                extent: vk::Extent2D {
                    width: (extent.width + 2).min(frame.size.width),
                    height: (extent.height + 2).min(frame.size.height),
                },
            };
            cmd.clear_attachment(
                vk::ImageAspectFlags::COLOR,
                0,
                Clear::Color([0.8; 4]),
                border,
            );
            cmd.clear_attachment(
                vk::ImageAspectFlags::DEPTH,
                0,
                Clear::DepthStencil(1.0, 0),
                corner,
            );
            cmd.set_viewport(corner);
            cmd.scope("inset", || self.draw(frame, params, 0.0));
        }
        cmd.end_render_pass();
        Ok(())
    }
}

impl Fisheye {
    fn draw(&self, frame: &Frame, params: &Params, strength: f32) {
        let cmd = frame.cmd;
        let turn = Mat4::from_rotation_y(0.12 * params.speed * frame.time);
        let lens = frame.uniform(&Lens {
            world_to_eye: frame.view.view
                * turn
                * Mat4::from_translation(-vec3(CLEARING.x, 0.0, CLEARING.y)),
            projection: frame.view.projection,
            to_sun: TO_SUN,
            strength,
        });
        cmd.bind_pipeline(&self.trees);
        // The three pipelines have one layout, so the set stays bound.
        cmd.bind_descriptor_set(&self.trees, 0, &self.set, &[lens]);
        for grove in &self.groves {
            grove.tree.bind(cmd);
            cmd.bind_vertex_buffer(1, &grove.places, 0);
            cmd.draw_indexed(0..grove.tree.index_count, 0, 0..grove.count);
        }
        for (pipeline, mesh) in [&self.land, &self.sky] {
            cmd.bind_pipeline(pipeline);
            mesh.draw(cmd);
        }
    }
}
