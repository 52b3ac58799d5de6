//! One textured quad, lit per vertex. Read this demo first: it takes each Vulkan step itself.
//!
//! Next, `shading-steps` moves the lighting from the vertex shader to the fragment shader.

use crate::kit::models::ornament::rosette_tile;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Adds a highlight to the diffuse light.
        specular: bool = true, key('s');
        /// How fast the quad spins.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    /// Mirrors the block in quad.vert. Creating the pipeline fails if the two disagree.
    struct Push {
        model_to_clip: Mat4,
        to_light: Vec3,
        specular: f32,
        eye: Vec3,
    }
}

pub struct SpinningQuad {
    framebuffer: Framebuffer,
    vertices: Buffer,
    texture_set: DescriptorSet,
    quad: Pipeline,
    backdrop: Pipeline,
}

impl Demo for SpinningQuad {
    const INFO: Info = Info {
        id: "spinning-quad",
        title: "Spinning quad",
        summary: "One textured quad, lit per vertex in model space, with every Vulkan step spelled out.",
        classic: &["Spinning Quad and Spinning Quad With Specular"],
        inputs: &[Input::Texture],
        targets: &["color", "depth", "texture"],
        camera: Camera::orbit(0.0, 0.0, 4.9),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let framebuffer = create_framebuffer(setup)?;

        // The texture goes through a staging buffer, and ends up in SHADER_READ_ONLY_OPTIMAL.
        let texture = setup
            .inputs
            .texture
            .clone()
            .unwrap_or_else(|| rosette_tile(1024).into());
        let view = gpu.upload_texture("texture", &texture)?;
        let sampler = gpu.create_sampler(
            "texture",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        // A descriptor set is how a shader's `binding = 0` finds the image and its sampler.
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &view, &sampler);
        let texture_set = gpu.create_descriptor_set("texture", &[binding])?;

        // Four corners in the order of a triangle strip, in the proportions of the picture.
        let half_size = texture.size().truncate().as_vec2().normalize() * vec2(1.41, -1.41);
        let corners = [
            vec2(0.0, 0.0),
            vec2(0.0, 1.0),
            vec2(1.0, 0.0),
            vec2(1.0, 1.0),
        ]
        .map(|uv| Vertex::new(((uv * 2.0 - 1.0) * half_size).extend(0.0), Vec3::Z, uv));
        let vertices = gpu.upload_buffer("corners", BufferUsage::VERTEX_BUFFER, &corners)?;

        // A pipeline fixes the shaders and nearly all state, for one subpass of a render pass.
        let quad = GraphicsPipelineDesc {
            shaders: &setup.shaders(["quad.vert", "quad.frag"])?,
            set_layouts: &[&texture_set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        // The backdrop lies on the far plane, so the depth test keeps it off the quad.
        let backdrop = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "backdrop.frag"])?,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let quad = gpu.create_graphics_pipeline("quad", &quad)?;
        let backdrop = gpu.create_graphics_pipeline("backdrop", &backdrop)?;
        Ok(Self {
            framebuffer,
            vertices,
            texture_set,
            quad,
            backdrop,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        // It spins like a coin running down, so that it keeps turning towards and away from the
        // light.
        let tilt = Vec2::from_angle(0.9 * time + 3.3).extend(0.0) * 0.62;
        let model =
            Mat4::from_quat(Quat::from_scaled_axis(tilt) * Quat::from_rotation_z(0.35 * time));
        // Moving the light and the eye to model space once spares the shader moving every normal.
        let to_model = model.inverse();
        let push = Push {
            model_to_clip: frame.view.view_projection * model,
            to_light: to_model.transform_vector3(vec3(-0.36, 0.48, 0.8)),
            specular: f32::from(params.specular),
            eye: to_model.transform_point3(frame.view.eye),
        };

        // One clear value for each attachment that is loaded with CLEAR. This also sets the
        // viewport.
        cmd.begin_render_pass(
            "scene",
            &self.framebuffer,
            &[Clear::None, Clear::DepthStencil(1.0, 0)],
        );
        // A scope is a debug label and a pair of timestamps: it shows up among the pass times.
        cmd.scope("quad", || {
            cmd.bind_pipeline(&self.quad);
            cmd.bind_descriptor_set(&self.quad, 0, &self.texture_set, &[]);
            cmd.push_constants(&self.quad, &push);
            cmd.bind_vertex_buffer(0, &self.vertices, 0);
            cmd.draw(0..4, 0..1);
        });
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.backdrop);
            cmd.draw(0..3, 0..1);
        });
        // The resolve and the change to the final layouts happen here.
        cmd.end_render_pass();
        Ok(())
    }
}

/// The images that are drawn to, and the render pass that says what happens to each.
fn create_framebuffer(setup: &Setup) -> Result<Framebuffer> {
    let gpu = setup.gpu;
    // Every device has 4 samples and D16. TRANSIENT tells a tiler that the samples can stay on
    // chip.
    let multisampled = |name, format, usage: ImageUsage| {
        let desc = ImageDesc::new(format, setup.size, usage | ImageUsage::TRANSIENT_ATTACHMENT);
        gpu.create_image(name, desc.samples(vk::SampleCountFlags::TYPE_4))?
            .view()
    };
    let color = multisampled("color", setup.output.format(), ImageUsage::COLOR_ATTACHMENT)?;
    let depth = multisampled(
        "depth",
        vk::Format::D16_UNORM,
        ImageUsage::DEPTH_STENCIL_ATTACHMENT,
    )?;

    // UNDEFINED says that the old contents do not matter. Only the resolved picture is stored.
    let color_layout = Layout::COLOR_ATTACHMENT_OPTIMAL;
    let depth_layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    let attachments = [
        Attachment::like(&color, LoadOp::DONT_CARE, StoreOp::DONT_CARE)
            .layouts(Layout::UNDEFINED, color_layout),
        Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
            .layouts(Layout::UNDEFINED, depth_layout),
        Attachment::like(setup.output, LoadOp::DONT_CARE, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
    ];
    let subpass = Subpass {
        color: vec![(0, color_layout)],
        depth_stencil: Some((1, depth_layout)),
        resolve: vec![(2, color_layout)],
        ..Subpass::default()
    };

    let color_output = Stage::COLOR_ATTACHMENT_OUTPUT;
    let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // The previous frame may still be drawing to these images, or the browser sampling the
        // output.
        Dependency::new(
            (
                vk::SUBPASS_EXTERNAL,
                color_output | Stage::LATE_FRAGMENT_TESTS | Stage::FRAGMENT_SHADER,
                writes,
            ),
            (0, color_output | Stage::EARLY_FRAGMENT_TESTS, writes),
        ),
        // Whoever samples the output next must wait for the resolve, which counts as a colour
        // write.
        Dependency::new(
            (0, color_output, Access::COLOR_ATTACHMENT_WRITE),
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    let render_pass = gpu.create_render_pass("scene", &attachments, &[subpass], &dependencies)?;
    gpu.create_framebuffer(&render_pass, &[&color, &depth, setup.output])
}
