//! The images that hold the eight slots of each pixel, and the render pass that fills them.

use super::layout::SlotLayout;
use vkfx_framework::prelude::*;

/// Slot k starts at this plus k. Routing on 2 rather than 1 leaves 1 for "written" and 0 for "and
/// one more came", which is how overflow shows.
pub const ROUTING_REFERENCE: u32 = 2;

/// Where depth and stencil are read and written.
pub const FRAGMENT_TESTS: Stage =
    Stage::from_raw(Stage::EARLY_FRAGMENT_TESTS.as_raw() | Stage::LATE_FRAGMENT_TESTS.as_raw());

pub struct Slots {
    pub layout: SlotLayout,
    pub fragments: Image,
    pub depth_stencil: Image,
    /// The routing pass's framebuffer for each slice.
    pub slices: Vec<Framebuffer>,
}

pub fn slice_of(image: &Image, slice: u32) -> Result<ImageView> {
    image.view_of(
        vk::ImageViewType::TYPE_2D,
        image.range(0..1, slice..slice + 1),
    )
}

impl Slots {
    pub fn new(gpu: &Gpu, layout: SlotLayout) -> Result<Self> {
        let fragments = gpu.create_image("fragments", layout.fragments())?;
        let depth_stencil = gpu.create_image("depth-stencil", layout.depth_stencil())?;
        let pass = create_route_pass(
            gpu,
            &fragments.view()?,
            &depth_stencil.view()?,
            layout.sample_locations(),
        )?;
        let mut slices = Vec::new();
        for slice in 0..layout.slices() {
            let attachments = [
                &slice_of(&fragments, slice)?,
                &slice_of(&depth_stencil, slice)?,
            ];
            slices.push(gpu.create_framebuffer(&pass, &attachments)?);
        }
        Ok(Self {
            layout,
            fragments,
            depth_stencil,
            slices,
        })
    }

    /// A view of depth or of stencil; one view cannot sample both.
    pub fn aspect(&self, aspect: vk::ImageAspectFlags) -> Result<ImageView> {
        self.depth_stencil.view_of(
            vk::ImageViewType::TYPE_2D_ARRAY,
            self.depth_stencil.whole().aspect_mask(aspect),
        )
    }
}

/// Neither colour nor depth needs a clear: the stencil says which slots were written.
fn create_route_pass(
    gpu: &Gpu,
    fragments: &ImageView,
    depth_stencil: &ImageView,
    sample_locations: Vec<vk::SampleLocationEXT>,
) -> Result<RenderPass> {
    let attachments = [
        Attachment::like(fragments, LoadOp::DONT_CARE, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
        Attachment::like(depth_stencil, LoadOp::DONT_CARE, StoreOp::STORE)
            .stencil(LoadOp::LOAD, StoreOp::STORE)
            .layouts(
                Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
            ),
    ];
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        depth_stencil: Some((1, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        sample_locations,
        ..Subpass::default()
    };
    let all_stages = Stage::COLOR_ATTACHMENT_OUTPUT | FRAGMENT_TESTS;
    let all_writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // Write after read: the last frame's resolve sampled the colours. The reset has already
        // waited for its use of the stencil.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            (
                0,
                Stage::COLOR_ATTACHMENT_OUTPUT,
                Access::COLOR_ATTACHMENT_WRITE,
            ),
        ),
        // Read after write: this frame's resolve samples colour, depth and stencil.
        Dependency::new(
            (0, all_stages, all_writes),
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass("route", &attachments, &[subpass], &dependencies)
}
