//! The render pass that both methods use, and a pipeline for each step of drawing a mirror.

use super::{art::MIRRORS, reflection::Clipping};
use crate::kit::{inputs::subject, stages::scenery::Scenery};
use vk::{CompareOp, StencilOp};
use vkfx_framework::prelude::*;

block! {
    pub struct Push {
        pub clip_plane: Vec4,
        pub reflectance: f32,
    }
}

/// The picture in one mirror.
pub struct MirrorImage {
    pub framebuffer: Framebuffer,
    pub set: DescriptorSet,
}

pub struct Targets {
    pub output: Framebuffer,
    /// By level, and then by mirror. Each is used again by every branch of the recursion.
    pub images: Vec<Vec<MirrorImage>>,
}

impl Targets {
    pub const CLEARS: [Clear; 2] = [
        Clear::Color([0.0, 0.0, 0.0, 1.0]),
        Clear::DepthStencil(1.0, 0),
    ];

    /// All the framebuffers share their multisampled images, and differ in what they resolve to.
    pub fn new(setup: &Setup, levels: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let format = setup.output.format();
        let transient = |name, format, usage: ImageUsage| {
            let desc = ImageDesc::new(format, setup.size, usage | ImageUsage::TRANSIENT_ATTACHMENT);
            gpu.create_image(name, desc.samples(vk::SampleCountFlags::TYPE_4))?
                .view()
        };
        let depth_formats = [
            vk::Format::D32_SFLOAT_S8_UINT,
            vk::Format::D24_UNORM_S8_UINT,
        ];
        let depth_format = gpu.find_format(
            &depth_formats,
            vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT,
        )?;
        let color = transient("color", format, ImageUsage::COLOR_ATTACHMENT)?;
        let depth = transient("depth", depth_format, ImageUsage::DEPTH_STENCIL_ATTACHMENT)?;

        let (color_layout, depth_layout) = (
            Layout::COLOR_ATTACHMENT_OPTIMAL,
            Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
        );
        let attachments = [
            Attachment::like(&color, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, color_layout),
            Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .stencil(LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, depth_layout),
            Attachment::like(setup.output, LoadOp::DONT_CARE, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
        ];
        let subpass = Subpass {
            color: vec![(0, color_layout)],
            resolve: vec![(2, color_layout)],
            depth_stencil: Some((1, depth_layout)),
            ..Subpass::default()
        };
        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let dependencies = [
            // The pass before drew to the shared images, and may have sampled this target.
            Dependency::new(
                (
                    vk::SUBPASS_EXTERNAL,
                    output | Stage::LATE_FRAGMENT_TESTS | Stage::FRAGMENT_SHADER,
                    writes,
                ),
                (0, output | Stage::EARLY_FRAGMENT_TESTS, writes),
            ),
            Dependency::new(
                (0, output, Access::COLOR_ATTACHMENT_WRITE),
                (
                    vk::SUBPASS_EXTERNAL,
                    Stage::FRAGMENT_SHADER,
                    Access::SHADER_READ,
                ),
            ),
        ];
        let render_pass =
            gpu.create_render_pass("room", &attachments, &[subpass], &dependencies)?;

        let sampler = gpu.create_sampler(
            "mirror",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let image = |level: u32, mirror: usize| {
            let name = format!("mirror-{mirror}-level-{level}");
            let view = gpu
                .create_image(
                    &name,
                    ImageDesc::new(
                        format,
                        setup.size,
                        ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED,
                    ),
                )?
                .view()?;
            Ok(MirrorImage {
                framebuffer: gpu.create_framebuffer(&render_pass, &[&color, &depth, &view])?,
                set: gpu.create_descriptor_set(
                    &name,
                    &[Binding::combined_image_sampler(
                        0,
                        Stages::FRAGMENT,
                        &view,
                        &sampler,
                    )],
                )?,
            })
        };
        let level = |level| {
            (0..MIRRORS.len())
                .map(|mirror| image(level, mirror))
                .collect()
        };
        Ok(Self {
            output: gpu.create_framebuffer(&render_pass, &[&color, &depth, setup.output])?,
            images: (1..=levels).map(level).collect::<Result<_>>()?,
        })
    }
}

/// Each pair is for an even and an odd number of reflections.
pub struct Pipelines {
    pub room: [Pipeline; 2],
    /// Raises the stencil where a mirror is seen.
    pub mark: [Pipeline; 2],
    /// Makes those pixels black, and infinitely far.
    pub clear: Pipeline,
    /// Lays the mirror's own surface over its reflection. By stencil, it also puts back the
    /// mirror's depth and lowers the stencil again.
    pub cover: [Pipeline; 2],
    /// The surface with no reflection, after the last bounce.
    pub dull: [Pipeline; 2],
}

/// Draws only where the stencil equals the reference, which is dynamic.
fn at_level(pass_op: StencilOp) -> Option<[vk::StencilOpState; 2]> {
    let keep = StencilOp::KEEP;
    Some(
        [vk::StencilOpState {
            fail_op: keep,
            pass_op,
            depth_fail_op: keep,
            compare_op: CompareOp::EQUAL,
            compare_mask: 0xff,
            write_mask: 0xff,
            reference: 0,
        }; 2],
    )
}

impl Pipelines {
    pub fn new(
        setup: &Setup,
        targets: &Targets,
        scenery: &Scenery,
        clipping: Clipping,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let vertex = if clipping == Clipping::ClipDistance {
            "clipped.vert"
        } else {
            "plain.vert"
        };
        let overwrite_depth = Some(DepthTest {
            compare: CompareOp::ALWAYS,
            write: true,
        });
        let pair = |name: &str, desc: GraphicsPipelineDesc| -> Result<_> {
            let reversed = GraphicsPipelineDesc {
                front_face: vk::FrontFace::CLOCKWISE,
                ..desc
            };
            Ok([
                gpu.create_graphics_pipeline(name, &desc)?,
                gpu.create_graphics_pipeline(&format!("{name}, mirrored"), &reversed)?,
            ])
        };
        let room = GraphicsPipelineDesc {
            shaders: &setup.shaders([vertex, "art/room.frag"])?,
            set_layouts: &scenery.sets(&[]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: CompareOp::LESS,
                write: true,
            }),
            stencil: at_level(StencilOp::KEEP),
            dynamic_state: &[vk::DynamicState::STENCIL_REFERENCE],
            ..GraphicsPipelineDesc::new(&targets.output.render_pass, 0)
        };
        let mark = GraphicsPipelineDesc {
            shaders: &room.shaders[..1],
            stencil: at_level(StencilOp::INCREMENT_AND_CLAMP),
            blend: &[Blend::NO_WRITE],
            ..room
        };
        let clear = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "art/void.frag"])?,
            set_layouts: &[],
            push_constants: None,
            vertex_input: &[],
            cull_mode: vk::CullModeFlags::NONE,
            depth: overwrite_depth,
            ..room
        };
        let dull = GraphicsPipelineDesc {
            shaders: &setup.shaders([vertex, "blended.frag"])?,
            ..room
        };
        let cover = match targets.images.first() {
            Some(images) => {
                let shaders = setup.shaders([vertex, "sampled.frag"])?;
                pair(
                    "cover",
                    GraphicsPipelineDesc {
                        shaders: &shaders,
                        set_layouts: &scenery.sets(&[&images[0].set]),
                        ..room
                    },
                )?
            }
            None => {
                let blend = [Blend {
                    write_mask: vk::ColorComponentFlags::R
                        | vk::ColorComponentFlags::G
                        | vk::ColorComponentFlags::B,
                    ..Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::SRC_ALPHA)
                }];
                pair(
                    "cover",
                    GraphicsPipelineDesc {
                        depth: overwrite_depth,
                        stencil: at_level(StencilOp::DECREMENT_AND_CLAMP),
                        blend: &blend,
                        ..dull
                    },
                )?
            }
        };
        // The alpha that `blended.frag` writes is for the blender, and not for the picture.
        let opaque = [Blend {
            alpha: (
                vk::BlendFactor::ZERO,
                vk::BlendFactor::ONE,
                vk::BlendOp::ADD,
            ),
            ..Blend::OFF
        }];
        Ok(Self {
            room: pair("room", room)?,
            mark: pair("mark", mark)?,
            clear: gpu.create_graphics_pipeline("clear", &clear)?,
            dull: pair(
                "dull",
                GraphicsPipelineDesc {
                    blend: &opaque,
                    ..dull
                },
            )?,
            cover,
        })
    }
}
