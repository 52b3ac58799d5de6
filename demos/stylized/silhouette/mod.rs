//! An outline or a halo in two draws: the mesh swollen along its normals, then the mesh over it.
//!
//! The first draw writes no depth, so the second covers all of it but the rim.

mod art;

use crate::kit::{
    inputs::subject,
    stages::{solids::Solids, studio::Studio},
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::ghost;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { Halo = "halo", Solid = "solid" }
}

params! {
    struct Params {
        /// A glow that fades by E·N, or a line of one colour.
        method: Method = Method::Halo, key('m'), rebuild();
        /// How far the halo is pushed out, in radii of the subject.
        halo_width: f32 = 0.2, range(0.0, 0.4), key('p'), when("method", "halo");
        /// How far the solid outline is pushed out.
        line_width: f32 = 0.035, range(0.0, 0.2), key('l'), when("method", "solid");
        /// How fast the subject drifts.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        glow: Vec3,
        push: f32,
    }
}

pub struct Silhouette {
    pass: ForwardPass,
    transforms: Transforms,
    studio: Studio,
    solids: Solids,
    mesh: MeshBuffers,
    hull: MeshBuffers,
    pipeline: Pipeline,
}

impl Demo for Silhouette {
    const INFO: Info = Info {
        id: "silhouette",
        title: "Silhouettes and halos",
        summary: "The mesh pushed out along its normals with no depth writes, and then the mesh itself.",
        classic: &["Silhouette Rendering"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 8.0, 4.2).target(0.0, -0.08, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let solids = Solids::with_subject(setup, &pass.render_pass)?;
        let mesh = solids.paint.mesh(ghost::mesh);
        let transforms = Transforms::new(setup)?;
        let is_halo = params.method == Method::Halo;
        // Where the hull overlaps itself, the brighter layer wins; adding them would leave seams.
        let lighten = Blend {
            color: (vk::BlendFactor::ONE, vk::BlendFactor::ONE, vk::BlendOp::MAX),
            ..Blend::OFF
        };
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["hull.vert", "hull.frag"])?,
            specialization: &[is_halo.into()],
            set_layouts: &[&transforms.set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[if is_halo { lighten } else { Blend::OFF }],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let floor = mesh.bounds().min.y - 0.25;
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("hull", &desc)?,
            studio: Studio::with_copies(setup, &pass.render_pass, 0, &mesh, &[Vec3::ZERO], floor)?
                .tinted(vec3(0.55, 0.32, 0.75)),
            mesh: gpu.upload_mesh("subject", &mesh)?,
            // At a hard edge the faces' own normals would tear the hull open.
            hull: gpu.upload_mesh("hull", &mesh.with_smooth_normals())?,
            pass,
            transforms,
            solids,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let turn = Mat4::from_rotation_y(-0.4 * (0.5 * time).sin());
        let model = Mat4::from_translation(Vec3::Y * 0.05 * (1.7 * time).sin()) * turn;
        let push = if params.method == Method::Halo {
            params.halo_width
        } else {
            params.line_width
        };
        self.pass.begin(cmd, "scene");
        // The hull leaves no depth, so whatever lies behind it must be there already.
        self.studio.draw(cmd, &frame.view, turn);
        cmd.scope("hull", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    glow: hex(0x3cffb4),
                    push,
                },
            );
            self.hull.draw(cmd);
        });
        cmd.scope("subject", || {
            self.solids
                .draw_subject(frame, &frame.view, &self.mesh, model, Vec3::ONE)
        });
        cmd.end_render_pass();
        Ok(())
    }
}
