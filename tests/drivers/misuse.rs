//! Safe calls with wrong numbers end in an error or a panic that names the cause, before the driver
//! sees them.

use crate::driver::validating;
use std::panic::{AssertUnwindSafe, catch_unwind};
use vkfx_framework::{gpu::Shader, prelude::*};

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 4,
    height: 4,
};
const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

#[track_caller]
fn assert_fails<T>(cause: &str, outcome: Result<T>) {
    let message = outcome.err().map(|error| format!("{error:#}"));
    assert!(
        message
            .as_ref()
            .is_some_and(|message| message.contains(cause)),
        "expected `{cause}`, and got {message:?}"
    );
}

#[track_caller]
fn assert_panics(cause: &str, misuse: impl FnOnce()) {
    let message = catch_unwind(AssertUnwindSafe(misuse))
        .err()
        .and_then(|payload| payload.downcast::<String>().ok());
    assert!(
        message
            .as_ref()
            .is_some_and(|message| message.contains(cause)),
        "expected `{cause}`, and got {message:?}"
    );
}

fn color_subpass(attachment: u32) -> Subpass {
    Subpass {
        color: vec![(attachment, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        ..Subpass::default()
    }
}

fn attachment(view: &ImageView) -> Attachment {
    Attachment::like(view, LoadOp::DONT_CARE, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::GENERAL)
}

fn buffers_and_queries(gpu: &Gpu) -> Result<()> {
    let usage =
        BufferUsage::TRANSFER_DST | BufferUsage::UNIFORM_BUFFER | BufferUsage::INDIRECT_BUFFER;
    let buffer = gpu.create_buffer("small", 16, usage, MemoryLocation::CpuToGpu)?;
    assert_panics("past the end", || buffer.write(u64::MAX - 3, &[0_u32; 2]));
    assert_panics("past the end", || buffer.read(u64::MAX, &mut [0_u8]));
    assert_panics("past the end", || buffer.write(13, &[0_u32]));
    assert_panics("no address", || _ = buffer.device_address(0));
    buffer.write(12, &[0_u32]);

    let pool = gpu.create_occlusion_queries("two", 2)?;
    assert_fails("has 2 queries", pool.results(1, &mut [0_u64; 2]));
    assert_fails("has 2 queries", pool.results(u32::MAX, &mut [0_u64; 2]));
    assert_fails("64-bit", pool.results(0, &mut [0_u32; 2]));
    assert_fails("64-bit", pool.results(0, &mut [(); 2]));

    block! { struct Large { matrix: Mat4 } }
    block! { struct Small { vector: Vec4 } }
    let set_of = |binding| gpu.create_descriptor_set("set", &[binding]);
    assert_fails(
        "has 16 bytes",
        set_of(Binding::uniform_buffer::<Large>(
            0,
            Stages::COMPUTE,
            &buffer,
        )),
    );
    let set = set_of(Binding::uniform_buffer_dynamic::<Small>(
        0,
        Stages::COMPUTE,
        &buffer,
    ))?;
    let shader = Shader::from_glsl("empty.comp", "#version 450\nvoid main() {}")?;
    let desc = ComputePipelineDesc {
        set_layouts: &[&set],
        ..ComputePipelineDesc::new(&shader)
    };
    let pipeline = gpu.create_compute_pipeline("empty", &desc)?;
    let image = gpu.create_image(
        "image",
        ImageDesc::new(FORMAT, SIZE, ImageUsage::TRANSFER_SRC),
    )?;
    let whole = vk::BufferImageCopy::default()
        .image_subresource(image.level(0))
        .image_extent(SIZE.into());
    gpu.submit_once(|cmd| {
        assert_panics("past the end", || {
            cmd.copy_buffer(&buffer, &buffer, vk::BufferCopy::default().size(17))
        });
        assert_panics("past the end", || {
            cmd.copy_image_to_buffer(&image, &buffer, whole)
        });
        assert_panics("past the end", || {
            cmd.copy_query_pool_results(&pool, 0..2, &buffer, 12)
        });
        assert_panics("past the end", || cmd.dispatch_indirect(&buffer, 8));
        assert_panics("past the end", || {
            cmd.draw_indexed_indirect(&buffer, 0, 1, 20)
        });
        assert_panics("drawIndirectCount", || {
            cmd.draw_indirect_count(&buffer, 0, &buffer, 0, 1, 16)
        });
        assert_panics("has 2 queries", || cmd.reset_query_pool(&pool, 0..3));
        assert_panics("has 2 queries", || cmd.end_query(&pool, 2));
        assert_panics("1 dynamic offsets", || {
            cmd.bind_descriptor_set(&pipeline, 0, &set, &[])
        });
    })
}

fn images_and_passes(gpu: &Gpu) -> Result<()> {
    let desc = ImageDesc::new(
        FORMAT,
        SIZE,
        ImageUsage::SAMPLED | ImageUsage::COLOR_ATTACHMENT,
    );
    assert_fails(
        "takes 64 bytes",
        gpu.upload_image("short", desc, &[[0; 63]]),
    );
    assert_fails("is given 2", gpu.upload_image("deep", desc, &[[0; 64]; 2]));
    let mut too_deep = desc;
    too_deep.mip_levels = 4;
    assert_fails("1 to 3", gpu.create_image("deep", too_deep));
    let image = gpu.create_image("image", desc.mip_levels(2))?;
    let level = |level| {
        image.view_of(
            vk::ImageViewType::TYPE_2D,
            image.range(level..level + 1, 0..1),
        )
    };
    assert_fails("cannot have", level(2));

    let large = level(0)?;
    let two = [attachment(&large); 2];
    assert_fails(
        "no attachment 2",
        gpu.create_render_pass("pass", &two, &[color_subpass(2)], &[]),
    );
    let nothing = |subpass| (subpass, Stage::NONE, Access::NONE);
    let dependency = Dependency::new(nothing(0), nothing(1));
    assert_fails(
        "no subpass 1",
        gpu.create_render_pass("pass", &two, &[color_subpass(0)], &[dependency]),
    );
    let pass = gpu.create_render_pass("pass", &two, &[color_subpass(0), color_subpass(1)], &[])?;
    assert_fails(
        "too small",
        gpu.create_framebuffer(&pass, &[&large, &level(1)?]),
    );
    let other = gpu.create_image("other", desc)?.view()?;
    let framebuffer = gpu.create_framebuffer(&pass, &[&large, &other])?;
    assert_fails(
        "no subpass 2",
        gpu.record_secondary("draws", &framebuffer, 2, |_| {}),
    );
    gpu.record_secondary("draws", &framebuffer, 0, |cmd| {
        assert_fails("secondary", cmd.submit_and_wait())
    })
    .map(drop)
}

pub fn nothing_reaches_outside_an_object() -> Result<()> {
    let gpu = Gpu::new(&validating())?;
    buffers_and_queries(&gpu)?;
    images_and_passes(&gpu)?;
    gpu.check_validation()
}

pub fn what_the_portability_subset_may_lack_is_named() -> Result<()> {
    let mut options = validating();
    let hidden = [
        "samplerMipLodBias",
        "multisampleArrayImage",
        "triangleFans",
        "pointPolygons",
        "constantAlphaColorBlendFactors",
        "separateStencilMaskRef",
        "shaderSampleRateInterpolationFunctions",
    ];
    options.without = hidden.map(Into::into).into();
    let gpu = Gpu::new(&options)?;
    let biased = SamplerDesc {
        mip_lod_bias: 1.0,
        ..SamplerDesc::linear(vk::SamplerAddressMode::REPEAT)
    };
    assert_fails("samplerMipLodBias", gpu.create_sampler("biased", biased));
    let desc = ImageDesc::new(FORMAT, SIZE, ImageUsage::COLOR_ATTACHMENT);
    assert_fails(
        "multisampleArrayImage",
        gpu.create_image(
            "layers",
            desc.samples(vk::SampleCountFlags::TYPE_4).array(2),
        ),
    );

    let view = gpu.create_image("image", desc)?.view()?;
    let pass = gpu.create_render_pass("pass", &[attachment(&view)], &[color_subpass(0)], &[])?;
    let vertex = Shader::from_glsl(
        "a.vert",
        "#version 450\nvoid main() { gl_Position = vec4(0); }",
    )?;
    let fragment = Shader::from_glsl(
        "a.frag",
        "#version 450\nlayout(location = 0) in vec4 a;\nlayout(location = 0) out vec4 b;\nvoid main() { b = interpolateAtCentroid(a); }",
    )?;
    let shaders = [vertex, fragment];
    let base = GraphicsPipelineDesc {
        shaders: &shaders[..1],
        ..GraphicsPipelineDesc::new(&pass, 0)
    };
    let constant_alpha = [Blend::add(
        vk::BlendFactor::CONSTANT_ALPHA,
        vk::BlendFactor::ONE,
    )];
    let stencil = Some([1, 2].map(|reference| vk::StencilOpState::default().reference(reference)));
    for (feature, desc) in [
        (
            "triangleFans",
            GraphicsPipelineDesc {
                topology: vk::PrimitiveTopology::TRIANGLE_FAN,
                ..base
            },
        ),
        (
            "pointPolygons",
            GraphicsPipelineDesc {
                polygon_mode: vk::PolygonMode::POINT,
                ..base
            },
        ),
        (
            "constantAlphaColorBlendFactors",
            GraphicsPipelineDesc {
                blend: &constant_alpha,
                ..base
            },
        ),
        (
            "separateStencilMaskRef",
            GraphicsPipelineDesc { stencil, ..base },
        ),
        (
            "shaderSampleRateInterpolationFunctions",
            GraphicsPipelineDesc {
                shaders: &shaders,
                ..base
            },
        ),
    ] {
        assert_fails(feature, gpu.create_graphics_pipeline("test", &desc));
    }
    gpu.check_validation()
}
