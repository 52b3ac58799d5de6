//! The passes that make the lightmap: a cube shadow map, its test in lightmap space, and a blur.

use crate::kit::vulkan::shadow_pass::depth_only_pass;
use vkfx_framework::{content::cube_direction, prelude::*};

const CUBE_SIDE: u32 = 256;
/// The planes of every face.
const NEAR: f32 = 0.05;
const FAR: f32 = 12.0;

block! {
    struct CasterPush {
        model_to_light: Mat4,
    }
}

block! {
    struct GatherPush {
        light: Vec3,
        near: f32,
        far: f32,
    }
}

pub struct Baker {
    /// The sum of every light position's visibility.
    pub lightmap: ImageView,
    pub blurred: ImageView,
    casters: MeshBuffers,
    faces: Vec<Framebuffer>,
    /// The lightmap under a pass that clears it, and under one that adds to it.
    restart: Framebuffer,
    resume: Framebuffer,
    blur_target: Framebuffer,
    cast: Pipeline,
    gather: (Pipeline, DescriptorSet),
    blur: (Pipeline, DescriptorSet),
}

/// A pass over one image that is otherwise kept ready for sampling.
fn lightmap_pass(gpu: &Gpu, target: &ImageView, load: LoadOp) -> Result<Framebuffer> {
    let initial = if load == LoadOp::LOAD {
        Layout::SHADER_READ_ONLY_OPTIMAL
    } else {
        Layout::UNDEFINED
    };
    let attachment = Attachment::like(target, load, StoreOp::STORE)
        .layouts(initial, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        ..Subpass::default()
    };
    let output = Stage::COLOR_ATTACHMENT_OUTPUT;
    let write = Access::COLOR_ATTACHMENT_WRITE;
    let dependencies = [
        // Before: the last light position's blending, or the last frame's sampling. Loading and
        // blending read.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, output | Stage::FRAGMENT_SHADER, write),
            (0, output, Access::COLOR_ATTACHMENT_READ | write),
        ),
        Dependency::new(
            (0, output, write),
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_framebuffer(
        &gpu.create_render_pass("lightmap", &[attachment], &[subpass], &dependencies)?,
        &[target],
    )
}

impl Baker {
    /// `positions` holds the four position maps, each `side` × `side`.
    pub fn new(setup: &Setup, casters: &Mesh, positions: &[Vec4], side: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let square = |format, side, usage| {
            ImageDesc::new(
                format,
                vk::Extent2D {
                    width: side,
                    height: side,
                },
                usage | ImageUsage::SAMPLED,
            )
        };
        let desc = square(vk::Format::R32G32B32A32_SFLOAT, side, ImageUsage::empty()).array(4);
        let positions = gpu
            .upload_image(
                "positions",
                desc,
                &[bytemuck::cast_slice::<_, u8>(positions)],
            )?
            .view()?;
        // Each light position adds a multiple of ¼, and half floats hold every such sum up to 512
        // exactly.
        let desc = square(vk::Format::R16_SFLOAT, side, ImageUsage::COLOR_ATTACHMENT);
        let lightmap = gpu.create_image("lightmap", desc)?.view()?;
        let blurred = gpu.create_image("blurred-lightmap", desc)?.view()?;

        let desc = square(
            vk::Format::D16_UNORM,
            CUBE_SIDE,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )
        .cube();
        let cube = gpu.create_image("shadow-cube", desc)?;
        let cube_view = cube.view()?;
        let face_pass = depth_only_pass(gpu, "cube face", &cube_view)?;
        let face = |face| {
            let view =
                cube.view_of(vk::ImageViewType::TYPE_2D, cube.range(0..1, face..face + 1))?;
            gpu.create_framebuffer(&face_pass, &[&view])
        };
        let cast = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, CasterPush::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            // Cube faces are mirror images, so this leaves the sides that face the light.
            cull_mode: vk::CullModeFlags::FRONT,
            depth_bias: Some((1.0, 1.0)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&face_pass, 0)
        };

        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let comparison = SamplerDesc {
            compare_op: Some(vk::CompareOp::LESS_OR_EQUAL),
            ..SamplerDesc::nearest(clamp)
        };
        let sampled = |index, view, desc| -> Result<Binding> {
            Ok(Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                view,
                &gpu.create_sampler("bake", desc)?,
            ))
        };
        let bindings = [
            sampled(0, &positions, SamplerDesc::nearest(clamp))?,
            sampled(1, &cube_view, comparison)?,
        ];
        let gather_set = gpu.create_descriptor_set("gather", &bindings)?;
        let bindings = [
            sampled(0, &positions, SamplerDesc::nearest(clamp))?,
            sampled(1, &lightmap, SamplerDesc::nearest(clamp))?,
        ];
        let blur_set = gpu.create_descriptor_set("blur", &bindings)?;

        // The three passes differ only in load operations and layouts, so one pipeline suits them
        // all.
        let restart = lightmap_pass(gpu, &lightmap, LoadOp::CLEAR)?;
        let gather = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "gather.frag"])?,
            set_layouts: &[&gather_set],
            push_constants: Some((Stages::FRAGMENT, GatherPush::LAYOUT)),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&restart.render_pass, 0)
        };
        let blur = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "blur.frag"])?,
            set_layouts: &[&blur_set],
            ..GraphicsPipelineDesc::new(&restart.render_pass, 0)
        };
        Ok(Self {
            casters: gpu.upload_mesh("casters", casters)?,
            faces: (0..6).map(face).collect::<Result<_>>()?,
            resume: lightmap_pass(gpu, &lightmap, LoadOp::LOAD)?,
            blur_target: lightmap_pass(gpu, &blurred, LoadOp::DONT_CARE)?,
            cast: gpu.create_graphics_pipeline("casters", &cast)?,
            gather: (gpu.create_graphics_pipeline("gather", &gather)?, gather_set),
            blur: (gpu.create_graphics_pipeline("blur", &blur)?, blur_set),
            restart,
            lightmap,
            blurred,
        })
    }

    /// Adds to the lightmap what a point light at `light` can see, after clearing it if `is_first`.
    pub fn add(&self, cmd: &Commands, light: Vec3, is_first: bool) {
        // A pipeline stays bound from one render pass to the next.
        cmd.bind_pipeline(&self.cast);
        for (face, framebuffer) in (0..).zip(&self.faces) {
            cmd.begin_render_pass("cube face", framebuffer, &[Clear::DepthStencil(1.0, 0)]);
            let model_to_light = face_projection(face) * Mat4::from_translation(-light);
            cmd.push_constants(&self.cast, &CasterPush { model_to_light });
            self.casters.draw(cmd);
            cmd.end_render_pass();
        }
        let (pipeline, set) = &self.gather;
        if is_first {
            cmd.begin_render_pass("gather", &self.restart, &[Clear::Color([0.0; 4])]);
        } else {
            cmd.begin_render_pass("gather", &self.resume, &[]);
        }
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, set, &[]);
        cmd.push_constants(
            pipeline,
            &GatherPush {
                light,
                near: NEAR,
                far: FAR,
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }

    /// Fills [`Self::blurred`] from the lightmap.
    pub fn blur(&self, cmd: &Commands) {
        let (pipeline, set) = &self.blur;
        cmd.begin_render_pass("blur", &self.blur_target, &[]);
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, set, &[]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}

/// From an offset from the light to a face's clip space, with the axes that cube samplers use.
fn face_projection(face: u32) -> Mat4 {
    let forward = cube_direction(face, Vec2::splat(0.5));
    let [right, down] = [vec2(1.0, 0.5), vec2(0.5, 1.0)].map(|edge| {
        cube_direction(face, edge)
            .reject_from_normalized(forward)
            .normalize()
    });
    let depth = forward.extend(-NEAR) * FAR / (FAR - NEAR);
    Mat4::from_cols(
        right.extend(0.0),
        down.extend(0.0),
        depth,
        forward.extend(0.0),
    )
    .transpose()
}
