//! A photographer's backdrop and floor, with the soft shadow of what stands there.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

const SHADOW_SIDE: usize = 128;

block! {
    struct Push {
        clip_to_world: Mat4,
        shadow_u: Vec4,
        shadow_v: Vec4,
        eye: Vec3,
        floor_height: f32,
        tint: Vec3,
        stage_radius: f32,
    }
}

pub struct Studio {
    pipeline: Pipeline,
    set: DescriptorSet,
    floor_height: f32,
    radius: f32,
    tint: Vec3,
}

impl Studio {
    /// A studio for a subject that has no mesh to cast a shadow, such as a volume.
    pub fn with_round_shadow(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let ball = shapes::sphere(0.7, 24);
        Self::with_copies(setup, render_pass, 0, &ball, &[Vec3::NEG_Y * 0.25], -1.0)
    }

    /// A studio whose floor is just under `subject`, which should lie around the Y axis.
    pub fn new(
        setup: &Setup,
        render_pass: &RenderPass,
        subpass: u32,
        subject: &Mesh,
    ) -> Result<Self> {
        Self::with_copies(
            setup,
            render_pass,
            subpass,
            subject,
            &[Vec3::ZERO],
            subject.bounds().min.y,
        )
    }

    /// A studio with its floor at `floor_height`, and the shadow of a copy of `subject` at each of
    /// `places`.
    pub fn with_copies(
        setup: &Setup,
        render_pass: &RenderPass,
        subpass: u32,
        subject: &Mesh,
        places: &[Vec3],
        floor_height: f32,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let distances = places.iter().flat_map(|&place| {
            subject
                .vertices
                .iter()
                .map(move |v| (v.position + place).xz().length())
        });
        let radius = distances.fold(1.0, f32::max);
        let reach = shadow_reach(radius);
        let shadow = gpu.upload_texture(
            "floor shadow",
            &bake_shadow(&clearances(subject, places, floor_height, reach), reach),
        )?;
        let sampler = gpu.create_sampler(
            "floor shadow",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let set = gpu.create_descriptor_set(
            "studio",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &shadow,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/studio.vert", "kit/studio.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            // It lies on the far plane, so drawn after the opaque objects it shades only what they
            // leave.
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(render_pass, subpass)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("studio", &desc)?,
            set,
            floor_height,
            radius,
            tint: Vec3::ONE,
        })
    }

    /// Multiplies the floor and the backdrop by a linear colour.
    pub fn tinted(self, tint: Vec3) -> Self {
        Self { tint, ..self }
    }

    /// Fills the viewport behind everything else, in the scope `setting`. The shadow follows
    /// `model`, which may turn the subject about Y and slide it.
    pub fn draw(&self, cmd: &Commands, view: &View, model: Mat4) {
        let to_subject = model.inverse();
        let scale = 0.5 / shadow_reach(self.radius);
        let push = Push {
            clip_to_world: view.view_projection.inverse(),
            shadow_u: to_subject.row(0) * scale + Vec4::W * 0.5,
            shadow_v: to_subject.row(2) * scale + Vec4::W * 0.5,
            eye: view.eye,
            floor_height: self.floor_height,
            tint: self.tint,
            stage_radius: self.radius,
        };
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            cmd.push_constants(&self.pipeline, &push);
            cmd.draw(0..3, 0..1);
        });
    }
}

fn shadow_reach(subject_radius: f32) -> f32 {
    subject_radius + 0.9
}

/// The height of the lowest surface above each texel of the floor.
fn clearances(subject: &Mesh, places: &[Vec3], floor_height: f32, reach: f32) -> Vec<f32> {
    let mut lowest = vec![f32::MAX; SHADOW_SIDE * SHADOW_SIDE];
    let to_texels = |point: Vec3| {
        ((point.xz() / reach * 0.5 + 0.5) * SHADOW_SIDE as f32).extend(point.y - floor_height)
    };
    let copy = |&place: &Vec3| {
        subject
            .triangles()
            .map(move |corners| corners.map(|v| to_texels(v.position + place)))
    };
    for [a, b, c] in places.iter().flat_map(copy) {
        let steps = ((b - a).xy().length().max((c - a).xy().length()) * 1.5) as u32 + 1;
        for (i, j) in (0..=steps).flat_map(|i| (0..=steps - i).map(move |j| (i, j))) {
            let point = a + ((b - a) * i as f32 + (c - a) * j as f32) / steps as f32;
            let texel = &mut lowest[point.y as usize * SHADOW_SIDE + point.x as usize];
            *texel = texel.min(point.z);
        }
    }
    lowest
}

/// Three box blurs each way, which is close to a Gaussian.
fn blur(mut values: Vec<f32>, radius: usize) -> Vec<f32> {
    for _ in 0..6 {
        let mut transposed = vec![0.0; values.len()];
        for (y, row) in values.chunks(SHADOW_SIDE).enumerate() {
            for x in 0..SHADOW_SIDE {
                let window = &row[x.saturating_sub(radius)..(x + radius + 1).min(SHADOW_SIDE)];
                transposed[x * SHADOW_SIDE + y] =
                    window.iter().sum::<f32>() / (2 * radius + 1) as f32;
            }
        }
        values = transposed;
    }
    values
}

/// The light of a wide source overhead: the higher a surface, the softer and fainter its shadow.
fn bake_shadow(clearances: &[f32], reach: f32) -> Texture {
    let mut light = vec![Vec4::ONE; clearances.len()];
    for (height, softness, strength) in [
        (0.04, 0.02, 0.7),
        (0.15, 0.05, 0.55),
        (0.45, 0.11, 0.55),
        (3.0, 0.24, 0.6),
    ] {
        let covered = clearances
            .iter()
            .map(|&clearance| smoothstep(height, height * 0.5, clearance))
            .collect();
        let radius = (softness / reach * 0.5 * SHADOW_SIDE as f32).ceil() as usize;
        for (light, cover) in light.iter_mut().zip(blur(covered, radius)) {
            *light *= 1.0 - strength * cover;
        }
    }
    Texture::from_texels(
        vk::Format::R16_SFLOAT,
        SHADOW_SIDE as u32,
        SHADOW_SIDE as u32,
        &light,
    )
}
