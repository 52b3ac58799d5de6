//! Shafts of sunlight: each pixel marches through drifting 3D noise and a baked 3D lightmap.
//!
//! `sunlight.rs` bakes the lightmap, with the barriers between graphics and compute. For fog of
//! even density `fog-volume` needs no march.

mod art;
mod sunlight;

use crate::kit::{
    modelling::noise::{gradient_3d, smoothstep},
    models::hall::Hall,
    vulkan::finish_pass::{FinishPass, full_screen_target},
};
use art::scenery::Scenery;
use sunlight::Sunlight;
use vkfx_framework::{content::Bounds, glam::UVec3, prelude::*};

choices! {
    enum Shown { Lit = "lit", Fog = "fog" }
}

params! {
    struct Params {
        /// The fogged hall, or the fog's own light alone.
        view: Shown = Shown::Lit, key('v');
        /// The mean extinction per unit of length.
        density: f32 = 0.05, range(0.0, 0.4), key('d');
        /// How much the noise varies the density; 0 is even fog.
        turbulence: f32 = 0.9, range(0.0, 1.0), key('t');
        /// Samples between the surface and the eye.
        steps: u32 = 24, range(4, 256), key('s');
        /// The sun's height, in degrees. A change bakes the lightmap again.
        elevation: f32 = 27.0, range(5.0, 60.0), key('e');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

block! {
    struct Scene {
        clip_to_world: Mat4,
        world_to_sun: Mat4,
        eye: Vec3,
        density: f32,
        to_sun: Vec3,
        turbulence: f32,
        lightmap_min: Vec3,
        time: f32,
        lightmap_size: Vec3,
        steps: u32,
        fog_only: u32,
    }
}

/// Billows with a mean of about ½. Noise taken along three circles repeats on every axis.
static NOISE: Cached<Texture> = Cached::new(|| {
    let texel = |at: Vec3| {
        let [x, y, z] = at.to_array().map(|turn| Vec2::from_angle(turn * TAU));
        let point = vec3(x.x + y.y, y.x + z.y, z.x + x.y);
        Vec4::splat(smoothstep(
            -0.45,
            0.45,
            gradient_3d(point * 0.9) + 0.6 * gradient_3d(point * 2.1 + 7.0),
        ))
    };
    Texture::volume_from_fn(vk::Format::R8_UNORM, UVec3::splat(48), texel)
});

/// A full-screen triangle to one image.
struct Step {
    target: Framebuffer,
    pipeline: Pipeline,
    inputs: DescriptorSet,
}

pub struct VolumetricFog {
    sunlight: Sunlight,
    /// The elevation that the lightmap holds.
    baked: Option<f32>,
    scenery: Scenery,
    march: Step,
    composite: Step,
    finish: FinishPass,
    scene_set: DescriptorSet,
    bounds: Bounds,
}

impl Demo for VolumetricFog {
    const INFO: Info = Info {
        id: "volumetric-fog",
        title: "Volumetric fog",
        summary: "Marches through moving 3D noise and a baked 3D lightmap, for shafts of light between pillars.",
        classic: &["Volumetric Fogging 2"],
        inputs: &[Input::Texture],
        targets: &["fog", "color", "depth", "lightmap", "shadow-map"],
        camera: Camera::fly(46.0, -2.0, 4.0).target(-0.8, 1.95, 0.45),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let hall = Hall::new(5);
        let scene = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::FRAGMENT | Stages::COMPUTE,
            setup.uniforms,
        );
        let scene_set = gpu.create_descriptor_set("scene", std::slice::from_ref(&scene))?;
        let sunlight = Sunlight::new(setup, &hall.solid(), &scene_set)?;
        let sampled = |index, view: &ImageView, sampler: &Sampler| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, sampler)
        };
        let scenery = Scenery::new(
            setup,
            &hall,
            &[
                scene,
                sampled(1, &sunlight.shadow_map, &sunlight.comparison),
            ],
        )?;
        let finish = FinishPass::new(setup, params.antialias)?;

        let half = vk::Extent2D {
            width: setup.size.width.div_ceil(2),
            height: setup.size.height.div_ceil(2),
        };
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let fog = gpu
            .create_image(
                "fog",
                ImageDesc::new(vk::Format::R16G16B16A16_SFLOAT, half, usage),
            )?
            .view()?;
        let exact = gpu.create_sampler(
            "exact",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let clamped = gpu.create_sampler(
            "lightmap",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let repeating =
            gpu.create_sampler("noise", SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
        let step = |name, shader, target, bindings: [Binding; 3]| -> Result<Step> {
            let target = full_screen_target(gpu, name, target)?;
            let inputs = gpu.create_descriptor_set(name, &bindings)?;
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", shader])?,
                set_layouts: &[&scene_set, &inputs],
                ..GraphicsPipelineDesc::new(&target.render_pass, 0)
            };
            Ok(Step {
                pipeline: gpu.create_graphics_pipeline(name, &desc)?,
                target,
                inputs,
            })
        };
        let depth = || sampled(0, &scenery.depth, &exact);
        let noise = gpu.upload_texture("noise", &NOISE.get())?;
        let inputs = [
            depth(),
            sampled(1, &sunlight.lightmap, &clamped),
            sampled(2, &noise, &repeating),
        ];
        let march = step("march", "march.frag", &fog, inputs)?;
        let inputs = [
            depth(),
            sampled(1, &scenery.color, &exact),
            sampled(2, &fog, &exact),
        ];
        let composite = step("composite", "composite.frag", &finish.light, inputs)?;
        Ok(Self {
            sunlight,
            baked: None,
            scenery,
            march,
            composite,
            finish,
            scene_set,
            bounds: hall.bounds,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let (rise, run) = params.elevation.to_radians().sin_cos();
        let to_sun = vec3(-0.96 * run, rise, -0.28 * run);
        let world_to_sun = sunlight::projection(to_sun, &self.bounds);
        let scene = frame.uniform(&Scene {
            clip_to_world: frame.view.view_projection.inverse(),
            world_to_sun,
            eye: frame.view.eye,
            density: params.density,
            to_sun,
            turbulence: params.turbulence,
            lightmap_min: self.bounds.min,
            time: frame.time,
            lightmap_size: self.bounds.max - self.bounds.min,
            steps: params.steps,
            fog_only: (params.view == Shown::Fog).into(),
        });
        if self.baked.replace(params.elevation) != Some(params.elevation) {
            self.sunlight
                .bake(cmd, world_to_sun, (&self.scene_set, scene));
        }

        self.scenery.record(frame, scene);
        for (name, step) in [("march", &self.march), ("composite", &self.composite)] {
            cmd.begin_render_pass(name, &step.target, &[]);
            cmd.bind_pipeline(&step.pipeline);
            cmd.bind_descriptor_set(&step.pipeline, 0, &self.scene_set, &[scene]);
            cmd.bind_descriptor_set(&step.pipeline, 1, &step.inputs, &[]);
            cmd.draw(0..3, 0..1);
            cmd.end_render_pass();
        }
        self.finish.record(cmd);
        Ok(())
    }
}
