//! The one pass of an outside effect: a triangle over the picture, or the model.

use super::glsl::Program;
use crate::{
    demo::{Kind, Param, Value},
    gpu::{BlockLayout, FieldLayout, Scalar},
    prelude::*,
    runner::{Entry, catalogue::Running},
};
use glam::uvec3;

block! {
    /// Mirrors `vkfx/effect.glsl`.
    #[allow(non_snake_case)]
    struct Effect {
        iViewProjection: Mat4,
        iView: Mat4,
        iMouse: Vec4,
        iResolution: Vec3,
        iTime: f32,
        iEye: Vec3,
        iFrame: i32,
    }
}

struct OutsideEffect {
    entry: Entry,
    /// One word for each parameter.
    parameters: Vec<u32>,
    framebuffer: Framebuffer,
    set: DescriptorSet,
    pipeline: Pipeline,
    mesh: Option<MeshBuffers>,
}

fn parameter_layout(params: &[Param]) -> BlockLayout {
    let field = |(index, param): (usize, &Param)| FieldLayout {
        name: param.name,
        offset: 4 * index,
        size: 4,
        scalar: match param.kind {
            Kind::Bool => Scalar::Uint,
            Kind::Float { .. } => Scalar::Float,
            _ => Scalar::Int,
        },
    };
    let fields: Vec<_> = params.iter().enumerate().map(field).collect();
    BlockLayout {
        name: "EffectParameters",
        size: 4 * params.len(),
        fields: fields.leak(),
    }
}

fn parameter_words(params: &[Param], values: &[Value]) -> Vec<u32> {
    let word = |(param, value): (&Param, &Value)| match (&param.kind, value) {
        (_, &Value::Bool(on)) => on.into(),
        (_, &Value::Int(number)) => number,
        (_, Value::Float(number)) => number.to_bits(),
        (Kind::Choice(choices), Value::Choice(name)) => {
            choices.iter().take_while(|choice| *choice != name).count() as u32
        }
        _ => 0,
    };
    params.iter().zip(values).map(word).collect()
}

/// Shadertoy's textures have their origin at the lower left, and are read as they are stored.
fn channel(setup: &Setup, is_shadertoy: bool) -> Result<ImageView> {
    const NOISE_SIDE: u32 = 256;
    let upload = |texture: &Texture| setup.gpu.upload_texture("iChannel0", texture);
    match &setup.inputs.texture {
        Some(texture) if is_shadertoy => {
            let stored = texture.as_data();
            upload(&stored.remade(|level, at| {
                let last_row = stored.level_size(level).y - 1;
                stored.texel(level, uvec3(at.x, last_row - at.y, 0))
            }))
        }
        Some(texture) => upload(texture),
        None => {
            let mut random = Random::new(1);
            let texel = |_| Vec4::from_array([(); 4].map(|()| random.unit()));
            let texels: Vec<_> = (0..NOISE_SIDE * NOISE_SIDE).map(texel).collect();
            let format = vk::Format::R8G8B8A8_UNORM;
            upload(&Texture::from_texels(format, NOISE_SIDE, NOISE_SIDE, &texels).with_mips())
        }
    }
}

/// For a model, 4× colour and depth that are resolved to the output; else the output alone.
fn create_framebuffer(setup: &Setup, draws_model: bool) -> Result<Framebuffer> {
    let gpu = setup.gpu;
    let drawn = Layout::COLOR_ATTACHMENT_OPTIMAL;
    let tested = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    let load = if draws_model {
        LoadOp::DONT_CARE
    } else {
        LoadOp::CLEAR
    };
    let mut views = vec![setup.output.clone()];
    let mut attachments = vec![
        Attachment::like(setup.output, load, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL),
    ];
    let mut subpass = Subpass {
        color: vec![(0, drawn)],
        ..Subpass::default()
    };
    if draws_model {
        let depth_format = gpu.find_format(
            &[vk::Format::D32_SFLOAT, vk::Format::X8_D24_UNORM_PACK32],
            vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT,
        )?;
        for (name, format, usage, layout) in [
            (
                "color",
                setup.output.format(),
                ImageUsage::COLOR_ATTACHMENT,
                drawn,
            ),
            (
                "depth",
                depth_format,
                ImageUsage::DEPTH_STENCIL_ATTACHMENT,
                tested,
            ),
        ] {
            let desc = ImageDesc::new(format, setup.size, usage | ImageUsage::TRANSIENT_ATTACHMENT)
                .samples(vk::SampleCountFlags::TYPE_4);
            let view = gpu.create_image(name, desc)?.view()?;
            let discarded = Attachment::like(&view, LoadOp::CLEAR, StoreOp::DONT_CARE);
            attachments.push(discarded.layouts(Layout::UNDEFINED, layout));
            views.push(view);
        }
        subpass.resolve = std::mem::replace(&mut subpass.color, vec![(1, drawn)]);
        subpass.depth_stencil = Some((2, tested));
    }

    let color_stage = Stage::COLOR_ATTACHMENT_OUTPUT;
    let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let last_frame = color_stage | Stage::LATE_FRAGMENT_TESTS | Stage::FRAGMENT_SHADER;
    let before = Dependency::new(
        (vk::SUBPASS_EXTERNAL, last_frame, writes),
        (0, color_stage | Stage::EARLY_FRAGMENT_TESTS, writes),
    );
    // Read after write: the window samples the output.
    let sampling = (
        vk::SUBPASS_EXTERNAL,
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
    );
    let after = Dependency::new((0, color_stage, Access::COLOR_ATTACHMENT_WRITE), sampling);
    let pass = gpu.create_render_pass("effect", &attachments, &[subpass], &[before, after])?;
    gpu.create_framebuffer(&pass, &views.iter().collect::<Vec<_>>())
}

/// Shadertoy's `iMouse`: z is positive while the button is down, and w in the frame of the press.
fn mouse(frame: &Frame, size: Vec2) -> Vec4 {
    let Some(stroke) = frame.stroke else {
        return Vec4::ZERO;
    };
    let in_pixels = |at: Vec2| vec2(at.x, 1.0 - at.y) * size;
    let sign = |is_positive| if is_positive { 1.0 } else { -1.0 };
    let signs = vec2(sign(stroke.is_held), sign(stroke.is_new));
    Vec4::from((in_pixels(stroke.latest), in_pixels(stroke.first) * signs))
}

impl OutsideEffect {
    fn new(entry: &Entry, setup: &Setup, parameters: Vec<u32>) -> Result<Self> {
        let gpu = setup.gpu;
        let outside = entry.outside.context("it is not an outside effect")?;
        if let Some(fault) = &outside.fault {
            bail!("{fault}");
        }
        let draws_model = entry.info.inputs.contains(&Input::Model);
        let program = Program::new(setup, entry, outside, draws_model)?;
        let framebuffer = create_framebuffer(setup, draws_model)?;

        let stages = Stages::VERTEX | Stages::FRAGMENT;
        let texture = channel(setup, program.is_shadertoy)?;
        let repeating = SamplerDesc::linear(vk::SamplerAddressMode::REPEAT);
        let sampler = gpu.create_sampler("iChannel0", repeating)?;
        let mut bindings = vec![
            Binding::uniform_buffer_dynamic::<Effect>(0, stages, setup.uniforms),
            Binding::combined_image_sampler(1, stages, &texture, &sampler),
        ];
        if !parameters.is_empty() {
            let layout = parameter_layout(&entry.params);
            bindings.push(Binding::dynamic_block(2, stages, setup.uniforms, layout));
        }
        let set = gpu.create_descriptor_set("effect", &bindings)?;

        let upload_model = || {
            let model = setup.inputs.model.as_ref();
            let mesh = model.map_or_else(|| shapes::teapot(16), |model| model.flatten().0);
            gpu.upload_mesh("model", &mesh.fitted().with_tangents())
        };
        let desc = GraphicsPipelineDesc {
            shaders: &program.shaders,
            set_layouts: &[&set],
            vertex_input: if draws_model { &[Vertex::BINDING] } else { &[] },
            depth: draws_model.then_some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            entry: entry.clone(),
            parameters,
            pipeline: gpu.create_graphics_pipeline("effect", &desc)?,
            mesh: draws_model.then(upload_model).transpose()?,
            framebuffer,
            set,
        })
    }
}

impl Running for OutsideEffect {
    fn set_params(&mut self, values: &[Value]) {
        self.parameters = parameter_words(&self.entry.params, values);
    }

    fn record(&mut self, frame: &Frame) -> Result<()> {
        let cmd = frame.cmd;
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        let effect = Effect {
            iViewProjection: frame.view.view_projection,
            iView: frame.view.view,
            iMouse: mouse(frame, size),
            iResolution: size.extend(1.0),
            iTime: frame.time,
            iEye: frame.view.eye,
            iFrame: frame.tick as i32,
        };
        let parameters: &[u8] = bytemuck::cast_slice(&self.parameters);
        let copy_parameters = |block: &mut [u8]| block.copy_from_slice(parameters);
        let offsets = [
            frame.uniform(&effect),
            frame.uniforms.push(parameters.len(), copy_parameters),
        ];
        let blocks = if parameters.is_empty() { 1 } else { 2 };
        let backdrop = Clear::Color([0.012, 0.016, 0.028, 1.0]);
        let clears = [backdrop, backdrop, Clear::DepthStencil(1.0, 0)];
        let attachments = self.framebuffer.attachments.len();
        cmd.begin_render_pass("effect", &self.framebuffer, &clears[..attachments]);
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &offsets[..blocks]);
        match &self.mesh {
            Some(mesh) => mesh.draw(cmd),
            None => cmd.draw(0..3, 0..1),
        }
        cmd.end_render_pass();
        Ok(())
    }

    fn simulate(&mut self, _: &Frame) -> Result<()> {
        Ok(())
    }

    fn resize(&mut self, setup: &Setup) -> Result<()> {
        *self = Self::new(&self.entry, setup, self.parameters.clone())?;
        Ok(())
    }
}

pub fn create(entry: &Entry, setup: &Setup, values: &[Value]) -> Result<Box<dyn Running>> {
    let parameters = parameter_words(&entry.params, values);
    Ok(Box::new(OutsideEffect::new(entry, setup, parameters)?))
}
