//! The eight slots of each pixel, and the reset that gives each slot its own stencil value.

use vkfx_framework::prelude::*;

const SLOTS: u32 = 8;

/// Slot k starts at this plus k. Routing on 2 rather than 1 leaves 1 for "written" and 0 for "and
/// one more came", which is how overflow shows.
pub const ROUTING_REFERENCE: u32 = 2;

const TESTS: Stage =
    Stage::from_raw(Stage::EARLY_FRAGMENT_TESTS.as_raw() | Stage::LATE_FRAGMENT_TESTS.as_raw());
const ATTACHED: Layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;

choices! {
    enum Reset { Masked = "masked", Copy = "copy" }
}

pub struct Slots {
    /// In each slice: 8 where the device has them, else 4.
    pub samples: u32,
    /// Whether the routing pass has every sample at its pixel's centre.
    pub are_centered: bool,
    pub fragments: Image,
    depth_stencil: Image,
    /// The routing pass's framebuffer for each slice.
    pub slices: Vec<Framebuffer>,
    /// For `Reset::Copy`: an image that holds the starting values, and whether it does yet.
    template: Option<(Image, bool)>,
    /// What the masked passes draw to: each slice of the template if there is one, else of
    /// `depth_stencil`.
    masked_slices: Vec<Framebuffer>,
    /// The sample mask is static state, so each sample after the first has a pipeline.
    masked: Vec<Pipeline>,
}

fn slice_of(image: &Image, slice: u32) -> Result<ImageView> {
    image.view_of(
        vk::ImageViewType::TYPE_2D,
        image.range(0..1, slice..slice + 1),
    )
}

impl Slots {
    pub fn new(setup: &Setup, reset: Reset, wants_centers: bool) -> Result<Self> {
        let gpu = setup.gpu;
        let features = vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
            | vk::FormatFeatureFlags::SAMPLED_IMAGE;
        let format = gpu.find_format(
            &[
                vk::Format::D32_SFLOAT_S8_UINT,
                vk::Format::D24_UNORM_S8_UINT,
            ],
            features,
        )?;
        let color_usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let depth_usage =
            ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST;
        let describe = |samples: u32| {
            [
                (vk::Format::R16G16B16A16_SFLOAT, color_usage),
                (format, depth_usage),
            ]
            .map(|(format, usage)| {
                ImageDesc::new(format, setup.size, usage)
                    .samples(vk::SampleCountFlags::from_raw(samples))
                    .array(SLOTS / samples)
            })
        };
        let samples = if describe(8)
            .iter()
            .all(|desc| gpu.image_format_properties(desc).is_some())
        {
            8
        } else {
            4
        };
        let [color, mut depth] = describe(samples);
        let centered = depth.flags(vk::ImageCreateFlags::SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_EXT);
        let are_centered = wants_centers
            && gpu.supports_sample_locations(depth.samples)
            && gpu.image_format_properties(&centered).is_some();
        let fragments = gpu.create_image("fragments", color)?;
        let depth_stencil =
            gpu.create_image("depth-stencil", if are_centered { centered } else { depth })?;
        depth.usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::TRANSFER_SRC;
        let template = (reset == Reset::Copy)
            .then(|| gpu.create_image("stencil-template", depth))
            .transpose()?;

        let locations = vec![
            vk::SampleLocationEXT { x: 0.5, y: 0.5 };
            if are_centered { samples as usize } else { 0 }
        ];
        let route_pass =
            create_route_pass(gpu, &fragments.view()?, &depth_stencil.view()?, locations)?;
        let masked_pass = create_masked_pass(gpu, &depth_stencil.view()?)?;
        let mut slices = Vec::new();
        let mut masked_slices = Vec::new();
        for slice in 0..SLOTS / samples {
            slices.push(gpu.create_framebuffer(
                &route_pass,
                &[
                    &slice_of(&fragments, slice)?,
                    &slice_of(&depth_stencil, slice)?,
                ],
            )?);
            masked_slices.push(gpu.create_framebuffer(
                &masked_pass,
                &[&slice_of(
                    template.as_ref().unwrap_or(&depth_stencil),
                    slice,
                )?],
            )?);
        }

        let replace = vk::StencilOpState::default()
            .compare_op(vk::CompareOp::ALWAYS)
            .pass_op(vk::StencilOp::REPLACE)
            .write_mask(0xff);
        let masked = |sample: u32| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["reset.vert"])?,
                sample_mask: 1 << sample,
                stencil: Some([replace; 2]),
                dynamic_state: &[vk::DynamicState::STENCIL_REFERENCE],
                ..GraphicsPipelineDesc::new(&masked_pass, 0)
            };
            gpu.create_graphics_pipeline(&format!("reset sample {sample}"), &desc)
        };
        let masked = (1..samples).map(masked).collect::<Result<_>>()?;
        Ok(Self {
            samples,
            are_centered,
            fragments,
            depth_stencil,
            slices,
            template: template.map(|image| (image, false)),
            masked_slices,
            masked,
        })
    }

    /// A view of depth or of stencil; one view cannot sample both.
    pub fn aspect(&self, aspect: vk::ImageAspectFlags) -> Result<ImageView> {
        self.depth_stencil.view_of(
            vk::ImageViewType::TYPE_2D_ARRAY,
            self.depth_stencil.whole().aspect_mask(aspect),
        )
    }

    /// Gives each slot its starting value, and leaves the image ready for the routing pass.
    pub fn reset(&mut self, cmd: &Commands) {
        let Some((template, is_drawn)) = &self.template else {
            return self.draw_masked(cmd);
        };
        if !is_drawn {
            self.draw_masked(cmd);
            let drawn = (TESTS, Access::DEPTH_STENCIL_ATTACHMENT_WRITE, ATTACHED);
            cmd.pipeline_barrier(&[Barrier::image(
                template,
                drawn,
                (
                    Stage::COPY,
                    Access::TRANSFER_READ,
                    Layout::TRANSFER_SRC_OPTIMAL,
                ),
            )]);
        }
        let copying = (
            Stage::COPY,
            Access::TRANSFER_WRITE,
            Layout::TRANSFER_DST_OPTIMAL,
        );
        cmd.pipeline_barrier(&[Barrier::image(
            &self.depth_stencil,
            (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED),
            copying,
        )]);
        let layers = template.level(0).aspect_mask(vk::ImageAspectFlags::STENCIL);
        let region = vk::ImageCopy::default()
            .src_subresource(layers)
            .dst_subresource(layers)
            .extent(template.desc.extent);
        cmd.copy_image(template, &self.depth_stencil, region);
        let routing = (
            TESTS,
            Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
            ATTACHED,
        );
        cmd.pipeline_barrier(&[Barrier::image(&self.depth_stencil, copying, routing)]);
        if let Some(template) = &mut self.template {
            template.1 = true;
        }
    }

    /// The clear gives all samples the first one's value, and one masked triangle each sets the
    /// others.
    fn draw_masked(&self, cmd: &Commands) {
        for (slice, framebuffer) in (0..).zip(&self.masked_slices) {
            let first = ROUTING_REFERENCE + slice * self.samples;
            cmd.begin_render_pass("masked", framebuffer, &[Clear::DepthStencil(1.0, first)]);
            for (value, pipeline) in (first + 1..).zip(&self.masked) {
                cmd.bind_pipeline(pipeline);
                cmd.set_stencil_reference(value);
                cmd.draw(0..3, 0..1);
            }
            cmd.end_render_pass();
        }
    }
}

fn create_masked_pass(gpu: &Gpu, depth_stencil: &ImageView) -> Result<RenderPass> {
    let attachment = Attachment::like(depth_stencil, LoadOp::CLEAR, StoreOp::DONT_CARE)
        .stencil(LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, ATTACHED);
    let subpass = Subpass {
        depth_stencil: Some((0, ATTACHED)),
        ..Subpass::default()
    };
    let read = Access::DEPTH_STENCIL_ATTACHMENT_READ;
    let write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // The last frame's resolve sampled the image.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            (0, TESTS, read | write),
        ),
        Dependency::new(
            (0, TESTS, write),
            (vk::SUBPASS_EXTERNAL, TESTS, read | write),
        ),
    ];
    gpu.create_render_pass("masked reset", &[attachment], &[subpass], &dependencies)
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
            .layouts(ATTACHED, Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL),
    ];
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        depth_stencil: Some((1, ATTACHED)),
        sample_locations,
        ..Subpass::default()
    };
    let color = (
        0,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_WRITE,
    );
    let both = (
        0,
        color.1 | TESTS,
        color.2 | Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
    );
    let dependencies = [
        // The reset has already waited for the last frame's use of the stencil; this waits for the
        // colours.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            color,
        ),
        Dependency::new(
            both,
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_render_pass("route", &attachments, &[subpass], &dependencies)
}
