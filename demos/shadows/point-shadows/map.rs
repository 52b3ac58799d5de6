//! The depth of the nearest caster in every direction from the lamp.

use crate::kit::vulkan::{forward_pass::depth_format, shadow_pass::comparison_sampler};
use vkfx_framework::prelude::*;

choices! {
    pub enum Method { SixPasses = "six-passes", Multiview = "multiview", Paraboloids = "paraboloids" }
}

block! {
    struct Push {
        model_to_lamp: Mat4,
        layer: u32,
    }
}

pub struct SphereMap {
    /// The map, with a comparison sampler.
    pub set: DescriptorSet,
    /// One for each layer, or with multiview one for all.
    framebuffers: Vec<Framebuffer>,
    pipeline: Pipeline,
    /// The name of each pass in the timings.
    scope: &'static str,
}

/// Clears and draws depth. With a `view_mask`, every draw goes to each layer whose bit is set.
fn create_pass(gpu: &Gpu, map: &ImageView, view_mask: u32) -> Result<RenderPass> {
    let attachment = Attachment::like(map, LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        depth_stencil: Some((0, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        view_mask,
        ..Subpass::default()
    };
    let draw = (
        0,
        Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS,
        Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
    );
    let sample = (
        vk::SUBPASS_EXTERNAL,
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
    );
    gpu.create_render_pass(
        "shadow map",
        &[attachment],
        &[subpass],
        &[Dependency::new(sample, draw), Dependency::new(draw, sample)],
    )
}

impl SphereMap {
    pub fn new(setup: &Setup, mut method: Method, side: u32) -> Result<Self> {
        let gpu = setup.gpu;
        // That lavapipe has the feature, but draws this cube wrongly with it.
        let driver = &gpu.adapter().driver;
        let is_faulty = driver.starts_with("llvmpipe") && driver.contains("Mesa 22.");
        let falls_back = method == Method::Multiview && (is_faulty || !gpu.has("multiview"));
        if falls_back {
            setup.note("no working multiview, so the cube is drawn in six passes");
            method = Method::SixPasses;
        }
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let square = ImageDesc::new(
            depth_format(gpu)?,
            vk::Extent2D {
                width: side,
                height: side,
            },
            usage,
        );
        let (desc, shaders) = match method {
            Method::SixPasses => (square.cube(), setup.shaders(["one_face.vert"])?),
            Method::Multiview => (square.cube(), setup.shaders(["all_faces.vert"])?),
            Method::Paraboloids => (
                square.array(2),
                setup.shaders(["paraboloid.vert", "paraboloid.frag"])?,
            ),
        };
        let image = gpu.create_image("shadow-map", desc)?;
        let whole = image.view()?;

        // A cube is sampled as a cube, but drawn to as plain layers.
        let (layers_at_once, view_mask) = if method == Method::Multiview {
            (6, 0b11_1111)
        } else {
            (1, 0)
        };
        let render_pass = create_pass(gpu, &whole, view_mask)?;
        let mut framebuffers = Vec::new();
        for first in (0..desc.layers).step_by(layers_at_once as usize) {
            let layers = image.view_of(
                vk::ImageViewType::TYPE_2D_ARRAY,
                image.range(0..1, first..first + layers_at_once),
            )?;
            framebuffers.push(gpu.create_framebuffer(&render_pass, &[&layers])?);
        }
        // A cube's faces are laid out as if seen from outside, which reverses every triangle.
        // Culling nothing is right for those, for paraboloids, and for open meshes.
        let desc = GraphicsPipelineDesc {
            shaders: &shaders,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            depth_bias: Some((2.0, 1.5)),
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        let binding =
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &whole, &comparison_sampler(gpu)?);
        Ok(Self {
            set: gpu.create_descriptor_set("shadow map", &[binding])?,
            pipeline: gpu.create_graphics_pipeline("casters", &desc)?,
            framebuffers,
            scope: if falls_back {
                "layer, in place of multiview"
            } else {
                "layers"
            },
        })
    }

    pub fn record(&self, cmd: &Commands, lamp: Vec3, casters: [(&MeshBuffers, Mat4); 2]) {
        cmd.scope("shadow map", || {
            for (layer, framebuffer) in (0..).zip(&self.framebuffers) {
                cmd.begin_render_pass(self.scope, framebuffer, &[Clear::DepthStencil(1.0, 0)]);
                cmd.ensure_pipeline(&self.pipeline);
                for (mesh, model) in casters {
                    cmd.push_constants(
                        &self.pipeline,
                        &Push {
                            model_to_lamp: Mat4::from_translation(-lamp) * model,
                            layer,
                        },
                    );
                    mesh.draw(cmd);
                }
                cmd.end_render_pass();
            }
        });
    }
}

/// Halves each triangle's longest edge until none is too long. Neighbours cut the edge that they
/// share at the same points, so no crack opens when it is bent.
pub fn divided(mesh: &Mesh, longest_edge: f32) -> Mesh {
    let mut vertices = mesh.vertices.clone();
    let mut indices = Vec::new();
    let mut waiting = mesh.indices.as_chunks::<3>().0.to_vec();
    while let Some([a, b, c]) = waiting.pop() {
        let length = |&[from, to, _]: &[u32; 3]| {
            vertices[from as usize]
                .position
                .distance(vertices[to as usize].position)
        };
        let mut turns = [[a, b, c], [b, c, a], [c, a, b]];
        turns.sort_by(|one, other| length(other).total_cmp(&length(one)));
        let [from, to, across] = turns[0];
        if length(&turns[0]) > longest_edge {
            let position = vertices[from as usize]
                .position
                .midpoint(vertices[to as usize].position);
            let middle = vertices.len() as u32;
            vertices.push(Vertex::new(position, Vec3::Y, Vec2::ZERO));
            waiting.extend([[from, middle, across], [middle, to, across]]);
        } else {
            indices.extend([a, b, c]);
        }
    }
    Mesh { vertices, indices }
}
