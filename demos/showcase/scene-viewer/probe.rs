//! A cube map of what stands still, drawn once from the middle of the bay, for polished materials
//! to mirror.

use super::Scene;
use crate::kit::vulkan::forward_pass::ForwardPass;
use vkfx_framework::{
    content::cube_direction,
    glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4},
    prelude::*,
};

/// As in `surface.frag`.
const CENTER: Vec3 = vec3(0.0, 0.1, 0.0);
/// From one face's uniforms to the next: the strictest alignment that a device may ask for.
const STRIDE: u32 = 256;

pub struct Probe {
    pub cube: ImageView,
    /// A [`Scene`] for each face.
    pub uniforms: Buffer,
    /// Each face is resolved to this and then copied: lavapipe 22 resolves only to an image's first
    /// layer.
    face: Image,
    pass: ForwardPass,
}

/// A cube is left-handed from within. Negating z here and in the look-up keeps front faces in
/// front.
fn view(face: u32) -> View {
    let towards = |v: f32| cube_direction(face, vec2(0.5, v)).normalize() * vec3(1.0, 1.0, -1.0);
    View::new(
        look_at_mat4(CENTER, CENTER + towards(0.5), towards(0.0)),
        perspective(FRAC_PI_2, 1.0, 1.0, 1500.0),
    )
}

impl Probe {
    /// Its pass has the output's format and sample count, so the scene's pipelines fit it.
    pub fn new(setup: &Setup, world_to_shadow: Mat4) -> Result<Self> {
        let gpu = setup.gpu;
        let extent = vk::Extent2D {
            width: 128,
            height: 128,
        };
        let desc =
            |usage| ImageDesc::new(setup.output.format(), extent, ImageUsage::SAMPLED | usage);
        let face = gpu.create_image(
            "probe-face",
            desc(ImageUsage::COLOR_ATTACHMENT | ImageUsage::TRANSFER_SRC),
        )?;
        let mut blocks = vec![0; 6 * STRIDE as usize];
        for (face, block) in (0..).zip(blocks.chunks_mut(STRIDE as usize)) {
            Scene::new(&view(face), world_to_shadow, 0.0).write_to(block);
        }
        Ok(Self {
            cube: gpu
                .create_image("probe", desc(ImageUsage::TRANSFER_DST).cube())?
                .view()?,
            uniforms: gpu.upload_buffer("probe views", BufferUsage::UNIFORM_BUFFER, &blocks)?,
            pass: ForwardPass::to(gpu, "probe-", &face.view()?, vk::SampleCountFlags::TYPE_4)?,
            face,
        })
    }

    /// Fills the cube, for fragment shaders. `draw` gets each face's view, and its offset in
    /// `uniforms`.
    pub fn record(&self, cmd: &Commands, mut draw: impl FnMut(&View, u32)) {
        let cube = &self.cube.image;
        let face = &self.face;
        let sampled = (
            Stage::FRAGMENT_SHADER,
            Access::SHADER_READ,
            Layout::SHADER_READ_ONLY_OPTIMAL,
        );
        let source = (
            Stage::COPY,
            Access::TRANSFER_READ,
            Layout::TRANSFER_SRC_OPTIMAL,
        );
        let target = (
            Stage::COPY,
            Access::TRANSFER_WRITE,
            Layout::TRANSFER_DST_OPTIMAL,
        );
        // Nothing has used the cube yet, so only its layout changes.
        cmd.pipeline_barrier(&[Barrier::image(
            cube,
            (Stage::NONE, Access::NONE, Layout::UNDEFINED),
            target,
        )]);
        for layer in 0..6 {
            self.pass.begin(cmd, "probe");
            draw(&view(layer), layer * STRIDE);
            cmd.end_render_pass();
            // The pass hands its picture to fragment shaders, and takes it back from them.
            cmd.pipeline_barrier(&[Barrier::image(face, sampled, source)]);
            let region = vk::ImageCopy::default()
                .src_subresource(face.level(0))
                .dst_subresource(cube.level(0).base_array_layer(layer).layer_count(1))
                .extent(face.desc.extent);
            cmd.copy_image(face, cube, region);
            // Write after read: the next face's pass must wait for this copy.
            cmd.pipeline_barrier(&[Barrier::image(face, source, sampled)]);
        }
        // Read after write: materials sample the faces that were copied.
        cmd.pipeline_barrier(&[Barrier::image(cube, target, sampled)]);
    }
}
