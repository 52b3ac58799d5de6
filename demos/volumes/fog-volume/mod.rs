//! Fog in the shape of a closed mesh: its back faces add their distance and its front faces
//! subtract theirs.
//!
//! `pass.rs` has the three subpasses. For fog whose density varies, read `volumetric-fog`.

mod art;
mod pass;

use crate::kit::{
    inputs::subject,
    stages::textured::{self, Part},
    vulkan::finish_pass::FinishPass,
};
use art::ruin;
use pass::FogPass;
use vkfx_framework::prelude::*;

choices! {
    enum Shape { Knot = "knot", Sphere = "sphere", Ring = "ring" }
}

choices! {
    enum Shown { Lit = "lit", Thickness = "thickness" }
}

params! {
    struct Params {
        /// The built-in shape of the fog.
        shape: Shape = Shape::Knot, key('o'), rebuild();
        /// The fogged scene, or the fog's thickness, where white is 4.
        view: Shown = Shown::Lit, key('v');
        /// Extinction per unit of length.
        density: f32 = 0.9, range(0.0, 6.0), key('d');
        /// The radius of the sphere that the shape fits.
        radius: f32 = 1.85, range(0.5, 12.0), key('r');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

block! {
    struct Scene {
        clip_to_eye: Mat4,
        fog_to_clip: Mat4,
        eye: Vec3,
        density: f32,
        fog_center: Vec3,
        thickness_only: u32,
    }
}

const FOG_CENTER: Vec3 = vec3(0.0, 1.7, 0.0);
const NIGHT: [f32; 4] = [0.006, 0.009, 0.022, 1.0];

pub struct FogVolume {
    pass: FogPass,
    finish: FinishPass,
    parts: [Part; 2],
    fog: MeshBuffers,
    scene_set: DescriptorSet,
    scenery: Pipeline,
    /// Each with its input attachment.
    thickness: (Pipeline, DescriptorSet),
    composite: (Pipeline, DescriptorSet),
}

impl Demo for FogVolume {
    const INFO: Info = Info {
        id: "fog-volume",
        title: "Fog volume",
        summary: "Back-face depths less front-face depths give the thickness of fog inside any closed mesh.",
        classic: &["Volumetric Fog"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["thickness", "depth", "light"],
        camera: Camera::orbit(8.0, 7.0, 7.2).target(0.0, 1.65, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let finish = FinishPass::new(setup, params.antialias)?;
        let pass = FogPass::new(gpu, &finish.light)?;
        let render_pass = &pass.framebuffer.render_pass;
        let parts = ruin::parts(setup)?;
        let fog = subject::shape(setup, || match params.shape {
            Shape::Knot => shapes::knot(2, 3, 0.2, 160),
            Shape::Sphere => shapes::sphere(1.0, 96),
            Shape::Ring => shapes::torus(0.7, 0.3, 64).transformed(Mat4::from_rotation_x(1.0)),
        });

        let scene = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let scene_set = gpu.create_descriptor_set("scene", &[scene])?;
        let depth_set =
            gpu.create_descriptor_set("depth", &[Binding::input_attachment(0, &pass.depth)])?;
        let thickness_set = gpu.create_descriptor_set(
            "thickness",
            &[Binding::input_attachment(0, &pass.thickness)],
        )?;
        let scenery = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "scenery.frag"])?,
            set_layouts: &[&scene_set, &parts[0].material],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, pass::SCENE)
        };
        // No culling and no depth test: every face must count, hidden or not.
        let thickness = GraphicsPipelineDesc {
            shaders: &setup.shaders(["thickness.vert", "thickness.frag"])?,
            set_layouts: &[&scene_set, &depth_set],
            vertex_input: &[Vertex::BINDING],
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(render_pass, pass::THICKNESS)
        };
        let composite = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "composite.frag"])?,
            set_layouts: &[&scene_set, &thickness_set],
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(render_pass, pass::COMPOSITE)
        };
        Ok(Self {
            scenery: gpu.create_graphics_pipeline("scenery", &scenery)?,
            thickness: (
                gpu.create_graphics_pipeline("thickness", &thickness)?,
                depth_set,
            ),
            composite: (
                gpu.create_graphics_pipeline("composite", &composite)?,
                thickness_set,
            ),
            fog: gpu.upload_mesh("fog", &fog)?,
            pass,
            finish,
            parts,
            scene_set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let world_to_clip = frame.view.view_projection;
        let turn = Quat::from_rotation_y(0.6 * (0.5 * frame.time).sin())
            * Quat::from_rotation_z(0.25 * frame.time);
        let fog_to_world =
            Mat4::from_scale_rotation_translation(Vec3::splat(params.radius), turn, FOG_CENTER);
        let scene = frame.uniform(&Scene {
            clip_to_eye: frame.view.projection.inverse(),
            fog_to_clip: world_to_clip * fog_to_world,
            eye: frame.view.eye,
            density: params.density,
            fog_center: FOG_CENTER,
            thickness_only: (params.view == Shown::Thickness).into(),
        });
        let bind = |(pipeline, input): &(Pipeline, DescriptorSet)| {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.scene_set, &[scene]);
            cmd.bind_descriptor_set(pipeline, 1, input, &[]);
        };

        let clears = [
            Clear::Color(NIGHT),
            Clear::DepthStencil(1.0, 0),
            Clear::Color([0.0; 4]),
        ];
        cmd.begin_render_pass("fog", &self.pass.framebuffer, &clears);
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.scenery);
            cmd.bind_descriptor_set(&self.scenery, 0, &self.scene_set, &[scene]);
            cmd.push_constants(&self.scenery, &textured::Push { world_to_clip });
            for part in &self.parts {
                part.draw(cmd, &self.scenery);
            }
        });
        cmd.next_subpass();
        cmd.scope("thickness", || {
            bind(&self.thickness);
            self.fog.draw(cmd);
        });
        cmd.next_subpass();
        cmd.scope("composite", || {
            bind(&self.composite);
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
