//! The sun's shadow map, and the 3D lightmap that a compute shader bakes from it.

use crate::kit::vulkan::shadow_pass::{comparison_sampler, depth_only_pass};
use vkfx_framework::{
    content::Bounds,
    glam::camera::rh::{proj::vulkan::orthographic, view::look_at_mat4},
    prelude::*,
};

const MAP_SIZE: vk::Extent2D = vk::Extent2D {
    width: 2048,
    height: 1024,
};
/// Multiples of the work group's side, 4.
const VOXELS: [u32; 3] = [88, 64, 128];

block! {
    struct Push {
        model_to_light: Mat4,
    }
}

pub struct Sunlight {
    pub shadow_map: ImageView,
    pub comparison: Sampler,
    pub lightmap: ImageView,
    casters: MeshBuffers,
    framebuffer: Framebuffer,
    cast: Pipeline,
    bake: Pipeline,
    set: DescriptorSet,
}

/// From the world to the clip space of a sun that just sees all of `bounds`, and the walls around
/// them.
pub fn projection(to_sun: Vec3, bounds: &Bounds) -> Mat4 {
    let view = look_at_mat4(bounds.center(), bounds.center() - to_sun, Vec3::Y);
    let half = Mat3::from_mat4(view).abs() * ((bounds.max - bounds.min) / 2.0 + 0.6);
    orthographic(-half.x, half.x, -half.y, half.y, -half.z, half.z) * view
}

impl Sunlight {
    /// `scene` is set 0 of the bake.
    pub fn new(setup: &Setup, casters: &Mesh, scene: &DescriptorSet) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let map = gpu
            .create_image(
                "shadow-map",
                ImageDesc::new(vk::Format::D16_UNORM, MAP_SIZE, usage),
            )?
            .view()?;
        let sampler = comparison_sampler(gpu)?;
        // One channel would do, but four are the fewest that every device can both store to and
        // filter.
        let [width, height, depth] = VOXELS;
        let usage = ImageUsage::STORAGE | ImageUsage::SAMPLED;
        let desc = ImageDesc::new(
            vk::Format::R8G8B8A8_UNORM,
            vk::Extent2D { width, height },
            usage,
        )
        .volume(depth);
        let lightmap = gpu.create_image("lightmap", desc)?.view()?;

        let render_pass = depth_only_pass(gpu, "shadow map", &map)?;
        let cast = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth_bias: Some((2.0, 1.5)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        let bindings = [
            Binding::combined_image_sampler(0, Stages::COMPUTE, &map, &sampler),
            Binding::storage_image(1, Stages::COMPUTE, &lightmap),
        ];
        let set = gpu.create_descriptor_set("bake", &bindings)?;
        let shader = setup.shader("bake.comp")?;
        let bake = ComputePipelineDesc {
            set_layouts: &[scene, &set],
            ..ComputePipelineDesc::new(&shader)
        };
        Ok(Self {
            casters: gpu.upload_mesh("casters", casters)?,
            framebuffer: gpu.create_framebuffer(&render_pass, &[&map])?,
            cast: gpu.create_graphics_pipeline("casters", &cast)?,
            bake: gpu.create_compute_pipeline("bake", &bake)?,
            shadow_map: map,
            comparison: sampler,
            lightmap,
            set,
        })
    }

    /// Draws both maps anew. `scene` is the set given to [`Self::new`], with its dynamic offset.
    pub fn bake(&self, cmd: &Commands, world_to_sun: Mat4, (scene, offset): (&DescriptorSet, u32)) {
        cmd.begin_render_pass(
            "shadow map",
            &self.framebuffer,
            &[Clear::DepthStencil(1.0, 0)],
        );
        cmd.bind_pipeline(&self.cast);
        cmd.push_constants(
            &self.cast,
            &Push {
                model_to_light: world_to_sun,
            },
        );
        self.casters.draw(cmd);
        cmd.end_render_pass();

        let fragment = Stage::FRAGMENT_SHADER;
        let compute = Stage::COMPUTE_SHADER;
        let stored = (compute, Access::SHADER_STORAGE_WRITE, Layout::GENERAL);
        cmd.scope("lightmap", || {
            cmd.pipeline_barrier(&[
                // The pass made its depth available and handed it to fragment shaders; this chains
                // on from there.
                Barrier::memory(
                    (fragment, Access::NONE),
                    (compute, Access::SHADER_SAMPLED_READ),
                ),
                // The last frame's march may still be reading the old voxels.
                Barrier::image(
                    &self.lightmap.image,
                    (fragment, Access::NONE, Layout::UNDEFINED),
                    stored,
                ),
            ]);
            cmd.bind_pipeline(&self.bake);
            cmd.bind_descriptor_set(&self.bake, 0, scene, &[offset]);
            cmd.bind_descriptor_set(&self.bake, 1, &self.set, &[]);
            cmd.dispatch(VOXELS[0] / 4, VOXELS[1] / 4, VOXELS[2] / 4);
            let sampled = (
                fragment,
                Access::SHADER_SAMPLED_READ,
                Layout::SHADER_READ_ONLY_OPTIMAL,
            );
            // Read after write: the fog samples the lightmap that was just baked.
            cmd.pipeline_barrier(&[Barrier::image(&self.lightmap.image, stored, sampled)]);
        });
    }
}
