//! Counts, in the stencil buffer, how many shadow volumes each pixel's surface lies within, and
//! adds a light only where the count is 0.
//!
//! This file has the render pass and the stencil states. `adjacency.rs` closes the casters and
//! finds their neighbours, and `volumes.rs` has the three ways to find a silhouette.

mod adjacency;
mod art;
mod volumes;

use crate::kit::{
    inputs::subject,
    stages::{glows::Glows, scenery::Scenery},
    vulkan::finish_pass::FinishPass,
};
use adjacency::Casters;
use vk::{CompareOp, StencilOp};
use vkfx_framework::prelude::*;
use volumes::{Silhouette, Volumes};

const MOST_LIGHTS: u32 = 3;

choices! {
    enum Method { DepthFail = "depth-fail", DepthPass = "depth-pass", NoShadows = "no-shadows" }
}

choices! {
    enum Shown { Lit = "lit", Volumes = "volumes" }
}

params! {
    struct Params {
        /// Counts the faces behind each surface, or those before it, which fails if the eye is in shadow.
        method: Method = Method::DepthFail, key('m'), rebuild();
        /// Where the edges between lit and unlit triangles are found.
        silhouette: Silhouette = Silhouette::VertexShader, key('s'), rebuild();
        /// The lit scene, or the same with the first light's volumes drawn in.
        view: Shown = Shown::Lit, key('v');
        /// Each has its own count, and its own pass over the scene.
        lights: u32 = MOST_LIGHTS, range(0, MOST_LIGHTS), key('l');
        /// Counts at four samples in each pixel, for smooth shadow edges.
        multisample: bool = false, key('a'), rebuild();
    }
}

block! {
    struct Light {
        light_position: Vec3,
        near: f32,
        light_color: Vec3,
    }
}

block! {
    struct Extrusion {
        world_to_clip: Mat4,
        light_position: Vec3,
        near: f32,
    }
}

pub struct ShadowVolumes {
    scenery: Scenery,
    torch: Scenery,
    glows: Glows,
    volumes: Volumes,
    framebuffer: Framebuffer,
    ambient: Pipeline,
    count: Pipeline,
    add_light: Pipeline,
    show_volumes: Pipeline,
    finish: FinishPass,
}

/// One subpass holds every light, so depth and stencil never leave the chip.
fn create_framebuffer(
    gpu: &Gpu,
    light: &ImageView,
    samples: vk::SampleCountFlags,
) -> Result<Framebuffer> {
    let transient = |name, format, usage: ImageUsage| {
        let desc = ImageDesc::new(
            format,
            light.extent(),
            usage | ImageUsage::TRANSIENT_ATTACHMENT,
        );
        gpu.create_image(name, desc.samples(samples))?.view()
    };
    // Every device has one of these two.
    let formats = [
        vk::Format::D32_SFLOAT_S8_UINT,
        vk::Format::D24_UNORM_S8_UINT,
    ];
    let format = gpu.find_format(&formats, vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT)?;
    let depth = transient("depth", format, ImageUsage::DEPTH_STENCIL_ATTACHMENT)?;
    let multisampled = (samples != vk::SampleCountFlags::TYPE_1)
        .then(|| transient("color", light.format(), ImageUsage::COLOR_ATTACHMENT))
        .transpose()?;

    let (color_layout, depth_layout) = (
        Layout::COLOR_ATTACHMENT_OPTIMAL,
        Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
    );
    let mut views = vec![&depth, light];
    let mut attachments = vec![
        Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
            .stencil(LoadOp::CLEAR, StoreOp::DONT_CARE)
            .layouts(Layout::UNDEFINED, depth_layout),
        Attachment::like(light, LoadOp::CLEAR, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
    ];
    let mut subpass = Subpass {
        color: vec![(1, color_layout)],
        depth_stencil: Some((0, depth_layout)),
        ..Subpass::default()
    };
    if let Some(color) = &multisampled {
        views.push(color);
        attachments.push(
            Attachment::like(color, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, color_layout),
        );
        subpass.resolve = std::mem::replace(&mut subpass.color, vec![(2, color_layout)]);
    }

    let output = Stage::COLOR_ATTACHMENT_OUTPUT;
    let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // The last frame drew to the same attachments, and sampled the light.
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
    gpu.create_framebuffer(
        &gpu.create_render_pass("lights", &attachments, &[subpass], &dependencies)?,
        &views,
    )
}

fn stencil(
    compare_op: CompareOp,
    pass_op: StencilOp,
    depth_fail_op: StencilOp,
) -> vk::StencilOpState {
    vk::StencilOpState {
        fail_op: StencilOp::KEEP,
        pass_op,
        depth_fail_op,
        compare_op,
        compare_mask: 0xff,
        write_mask: 0xff,
        reference: 0,
    }
}

/// For front faces and for back faces, so that one draw counts both. The faces come in any order,
/// so the count must wrap, and not stop at 0.
fn counting(method: Method) -> [vk::StencilOpState; 2] {
    let (up, down) = (StencilOp::INCREMENT_AND_WRAP, StencilOp::DECREMENT_AND_WRAP);
    if method == Method::DepthPass {
        // From the eye to the surface, a front face leads into a volume.
        [up, down].map(|op| stencil(CompareOp::ALWAYS, op, StencilOp::KEEP))
    } else {
        // From infinity back to the surface, a back face does.
        [down, up].map(|op| stencil(CompareOp::ALWAYS, StencilOp::KEEP, op))
    }
}

impl Demo for ShadowVolumes {
    const INFO: Info = Info {
        id: "shadow-volumes",
        title: "Stencil shadow volumes",
        summary: "Silhouettes drawn out to infinity and counted in the stencil buffer, for shadows that are exact at every pixel.",
        classic: &["Stencil shadow volumes", "Depth-fail shadows"],
        inputs: &[Input::Model],
        targets: &["light", "depth"],
        features: &["geometryShader"],
        camera: Camera::orbit(-14.0, 7.0, 5.6)
            .target(-0.3, 1.45, 0.0)
            .fov(46.0)
            .planes(0.1, 10_000.0),
        preview_time: 7.2,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let furnishings = art::furnishings(setup.inputs.model.as_deref());
        let volumes = Volumes::new(setup, params.silhouette, Casters::new(&furnishings.mesh))?;
        let scenery = Scenery::new(setup, "crypt", &art::within_walls(furnishings))?;
        let finish = FinishPass::new(setup, !params.multisample)?;
        let samples = if params.multisample {
            vk::SampleCountFlags::TYPE_4
        } else {
            vk::SampleCountFlags::TYPE_1
        };
        let framebuffer = create_framebuffer(gpu, &finish.light, samples)?;
        let additive = [Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)];

        let ambient = GraphicsPipelineDesc {
            shaders: &setup.shaders(["scene.vert", "art/ambient.frag"])?,
            set_layouts: &scenery.sets(&[]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Light::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let add_light = GraphicsPipelineDesc {
            shaders: &setup.shaders(["scene.vert", "art/torchlight.frag"])?,
            depth: Some(DepthTest {
                compare: CompareOp::EQUAL,
                write: false,
            }),
            stencil: Some([stencil(CompareOp::EQUAL, StencilOp::KEEP, StencilOp::KEEP); 2]),
            blend: &additive,
            ..ambient
        };
        // No fragment shader, no culling, and no writes but to the stencil.
        let count = GraphicsPipelineDesc {
            shaders: &volumes.shaders,
            specialization: &[(params.method != Method::DepthPass).into()],
            push_constants: Some((volumes.stages, Extrusion::LAYOUT)),
            vertex_input: &[volumes.vertex_input],
            topology: volumes.topology,
            depth: Some(DepthTest {
                compare: CompareOp::LESS,
                write: false,
            }),
            stencil: Some(counting(params.method)),
            blend: &[Blend::NO_WRITE],
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let show_volumes = GraphicsPipelineDesc {
            shaders: &[volumes.shaders.clone(), setup.shaders(["art/volume.frag"])?].concat(),
            stencil: None,
            blend: &additive,
            ..count
        };
        Ok(Self {
            ambient: gpu.create_graphics_pipeline("ambient", &ambient)?,
            add_light: gpu.create_graphics_pipeline("add light", &add_light)?,
            count: gpu.create_graphics_pipeline("count", &count)?,
            show_volumes: gpu.create_graphics_pipeline("show volumes", &show_volumes)?,
            torch: Scenery::new(setup, "torch", &art::torch())?,
            glows: Glows::new(setup, &framebuffer.render_pass)?,
            scenery,
            volumes,
            framebuffer,
            finish,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let (cmd, near) = (frame.cmd, frame.camera.near);
        let lights = &art::lights(frame.time)[..params.lights as usize];
        let extrusion = |light_position| Extrusion {
            world_to_clip: frame.view.view_projection,
            light_position,
            near,
        };
        let needs_caps = params.method != Method::DepthPass;
        for (index, &(position, _)) in lights.iter().enumerate() {
            self.volumes.prepare(frame, index, position);
        }

        let black = Clear::Color([0.0; 4]);
        let clears = [Clear::DepthStencil(1.0, 0), black, black];
        cmd.begin_render_pass(
            "lights",
            &self.framebuffer,
            &clears[..self.framebuffer.attachments.len()],
        );
        cmd.scope("ambient and depth", || {
            cmd.bind_pipeline(&self.ambient);
            cmd.push_constants(
                &self.ambient,
                &Light {
                    light_position: Vec3::ZERO,
                    near,
                    light_color: art::AMBIENT,
                },
            );
            self.scenery
                .draw(frame, &self.ambient, &frame.view, Mat4::IDENTITY);
            for &(position, _) in lights.iter().take(art::TORCHES) {
                self.torch.draw(
                    frame,
                    &self.ambient,
                    &frame.view,
                    Mat4::from_translation(position),
                );
            }
        });
        for (index, &(light_position, light_color)) in lights.iter().enumerate() {
            if params.method != Method::NoShadows {
                cmd.scope("count", || {
                    cmd.clear_attachment(
                        vk::ImageAspectFlags::STENCIL,
                        0,
                        Clear::DepthStencil(1.0, 0),
                        frame.size.into(),
                    );
                    cmd.bind_pipeline(&self.count);
                    cmd.push_constants(&self.count, &extrusion(light_position));
                    self.volumes.draw(frame, index, needs_caps);
                });
            }
            cmd.scope("add light", || {
                cmd.bind_pipeline(&self.add_light);
                cmd.push_constants(
                    &self.add_light,
                    &Light {
                        light_position,
                        near,
                        light_color,
                    },
                );
                self.scenery
                    .draw(frame, &self.add_light, &frame.view, Mat4::IDENTITY);
            });
        }
        if let (Shown::Volumes, Some(&(position, _))) = (params.view, lights.first()) {
            cmd.bind_pipeline(&self.show_volumes);
            cmd.push_constants(&self.show_volumes, &extrusion(position));
            self.volumes.draw(frame, 0, false);
        }
        self.glows.draw(
            frame,
            0.5,
            lights
                .iter()
                .map(|&(position, color)| (position, color * 0.2)),
        );
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
