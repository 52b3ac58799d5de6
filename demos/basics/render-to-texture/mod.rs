//! One pass draws a programme off screen, and the next shows it on television sets.
//!
//! `offscreen.rs` has the pass and the three ways from its attachment to a texture. It builds on
//! the render pass of `spinning-quad`.

mod art;
mod offscreen;

use crate::kit::{
    models::props,
    stages::{backdrop::Backdrop, solids::Solids, studio::Studio},
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::television;
use offscreen::Offscreen;
use vkfx_framework::prelude::*;

choices! {
    enum Method { InPlace = "in-place", Rectangle = "rectangle", Mipmaps = "mipmaps" }
}

params! {
    struct Params {
        /// Sample the attachment itself; a copy, by texel coordinates; or a copy with fresh mips.
        method: Method = Method::InPlace, key('m'), rebuild();
        /// How fast the programme runs.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

pub struct RenderToTexture {
    offscreen: Offscreen,
    programme: (Solids, MeshBuffers, Backdrop),
    pass: ForwardPass,
    transforms: Transforms,
    room: (Solids, MeshBuffers, Studio),
    screens: MeshBuffers,
    texture_set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for RenderToTexture {
    const INFO: Info = Info {
        id: "render-to-texture",
        title: "Render to texture",
        summary: "An off-screen scene on television sets: sampled in place, copied to a rectangle, or copied and mipmapped.",
        classic: &[
            "Simple P-Buffer",
            "Pbuffer to Texture Rectangle",
            "Simple Shared PBuffer",
        ],
        inputs: &[Input::Model],
        targets: &["offscreen", "offscreen depth", "color"],
        camera: Camera::orbit(10.0, 9.0, 6.2)
            .fov(27.0)
            .target(0.0, 0.98, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let offscreen = Offscreen::new(gpu, params.method)?;
        let inner = &offscreen.framebuffer.render_pass;
        let solids = Solids::with_subject(setup, inner)?;
        let subject = gpu.upload_mesh("subject", &solids.paint.mesh(props::toy_plane))?;
        let programme = (
            solids,
            subject,
            Backdrop::new(setup, inner, vec3(0.5, 0.8, 1.0), vec3(0.0, 0.1, 0.55))?,
        );

        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let (sampler, shader) = match params.method {
            // Texel coordinates allow no mips, no repeating and no implicit level.
            Method::Rectangle => (
                SamplerDesc {
                    unnormalized_coordinates: true,
                    mipmap_mode: vk::SamplerMipmapMode::NEAREST,
                    max_lod: 0.0,
                    ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE)
                },
                "rectangle.frag",
            ),
            Method::InPlace | Method::Mipmaps => (
                SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
                "screen.frag",
            ),
        };
        let sampler = gpu.create_sampler("screen", sampler)?;
        let texture_set = gpu.create_descriptor_set(
            "screen",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                offscreen.texture(),
                &sampler,
            )],
        )?;
        let size = offscreen.texture().extent();
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["screen.vert", shader])?,
            specialization: &[size.width, size.height],
            set_layouts: &[&transforms.set, &texture_set],
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("screens", &desc)?;

        let (cabinets, screens) = television::stack();
        let studio =
            Studio::new(setup, &pass.render_pass, 0, &cabinets)?.tinted(vec3(1.5, 0.95, 0.8));
        let room = (
            Solids::new(setup, &pass.render_pass)?,
            gpu.upload_mesh("cabinets", &cabinets)?,
            studio,
        );
        Ok(Self {
            screens: gpu.upload_mesh("screens", &screens)?,
            offscreen,
            programme,
            pass,
            transforms,
            room,
            texture_set,
            pipeline,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let (solids, subject, sky) = &self.programme;
        let view = Camera::orbit(0.0, 20.0, 2.6).view(vk::Extent2D {
            width: 4,
            height: 3,
        });
        let flight =
            Mat4::from_rotation_y(0.7 * time) * Mat4::from_rotation_z(0.35 * (1.3 * time).sin());
        cmd.begin_render_pass(
            "offscreen",
            &self.offscreen.framebuffer,
            &[Clear::None, Clear::DepthStencil(1.0, 0)],
        );
        solids.draw_subject(frame, &view, subject, flight, Vec3::ONE);
        sky.draw(cmd);
        cmd.end_render_pass();

        self.offscreen.copy(cmd);

        let (solids, cabinets, studio) = &self.room;
        self.pass.begin(cmd, "scene");
        cmd.scope("screens", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.texture_set, &[]);
            self.screens.draw(cmd);
        });
        cmd.scope("cabinets", || {
            solids.draw(frame, &frame.view, cabinets, Mat4::IDENTITY, Vec3::ONE)
        });
        studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
