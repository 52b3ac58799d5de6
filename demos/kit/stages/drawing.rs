//! One subject on a page, with a flat shadow: the setting of the demos that imitate drawing.

use crate::kit::{
    inputs::subject,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

block! {
    struct Page {
        page_size: Vec2,
    }
}

block! {
    struct Shadow {
        model_to_clip: Mat4,
        shade: Vec4,
    }
}

block! {
 struct Contour { model_to_clip: Mat4, ink: Vec4, width: Vec2, }
}

/// Keeps the darker of the two, so that a shadow is no darker where its triangles overlap.
pub const DARKEN: Blend = Blend {
    color: (vk::BlendFactor::ONE, vk::BlendFactor::ONE, vk::BlendOp::MIN),
    ..Blend::OFF
};

pub struct Drawing {
    pub pass: ForwardPass,
    pub transforms: Transforms,
    pub mesh: MeshBuffers,
    /// What suits the subject.
    pub cull_mode: vk::CullModeFlags,
    page: Pipeline,
    shadow: Pipeline,
    contour: Pipeline,
    /// The subject with smooth normals, if it has hard edges.
    hull: Option<MeshBuffers>,
}

impl Drawing {
    /// The user's model or else `built_in`. The fragment shader `page` includes `kit/page.glsl`.
    pub fn new(setup: &Setup, page: &str, mesh: Mesh) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let cull_mode = subject::cull_mode(setup);
        let page = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", page])?,
            push_constants: Some((Stages::FRAGMENT, Page::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let shadow = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/flat_color.vert", "kit/flat_color.frag"])?,
            push_constants: Some((Stages::VERTEX, Shadow::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode,
            blend: &[DARKEN],
            ..page
        };
        let contour = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/contour.vert", "kit/flat_color.frag"])?,
            push_constants: Some((Stages::VERTEX, Contour::LAYOUT)),
            cull_mode: vk::CullModeFlags::FRONT,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            blend: &[],
            ..shadow
        };
        let hull = setup
            .inputs
            .model
            .as_ref()
            .map(|_| mesh.clone().with_smooth_normals())
            .filter(|hull| {
                hull.vertices
                    .iter()
                    .zip(&mesh.vertices)
                    .any(|(smooth, own)| smooth.normal.dot(own.normal) < 0.95)
            });
        Ok(Self {
            transforms: Transforms::new(setup)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            hull: hull
                .map(|hull| gpu.upload_mesh("hull", &hull))
                .transpose()?,
            contour: gpu.create_graphics_pipeline("contour", &contour)?,
            page: gpu.create_graphics_pipeline("page", &page)?,
            shadow: gpu.create_graphics_pipeline("flat shadow", &shadow)?,
            cull_mode,
            pass,
        })
    }

    /// Squashes the world along a light's direction on to the floor, just under the subject.
    pub fn flattening(&self, to_light: Vec3) -> Mat4 {
        let floor = self.mesh.bounds.min.y - 0.004;
        let slide = to_light / to_light.y;
        Mat4::from_cols(
            Vec4::X,
            (Vec3::Y - slide).extend(0.0),
            Vec4::Z,
            (slide * floor).extend(1.0),
        )
    }

    /// At a hard edge the normal jumps, so no shader can find an outline there. If the user's model
    /// has such edges, this adds a line of `pixels` around it, in the scope `contour`.
    pub fn draw_contour(&self, frame: &Frame, model: Mat4, pixels: f32, ink: Vec3) {
        let Some(hull) = self.hull.as_ref().filter(|_| pixels > 0.0) else {
            return;
        };
        let cmd = frame.cmd;
        let model_to_clip = frame.view.view_projection * model;
        let width = 2.0 * pixels / vec2(frame.size.width as f32, frame.size.height as f32);
        cmd.scope("contour", || {
            cmd.bind_pipeline(&self.contour);
            cmd.push_constants(
                &self.contour,
                &Contour {
                    model_to_clip,
                    ink: ink.extend(1.0),
                    width,
                },
            );
            hull.draw(cmd);
        });
    }

    /// Fills what the subject has left, in the scope `setting`.
    pub fn draw_page(&self, frame: &Frame) {
        let cmd = frame.cmd;
        let page_size = vec2(frame.size.width as f32, frame.size.height as f32);
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.page);
            cmd.push_constants(&self.page, &Page { page_size });
            cmd.draw(0..3, 0..1);
        });
    }

    /// Darkens the page to `shade` where the subject's shadow falls, in the scope `shadow`.
    pub fn draw_shadow(&self, frame: &Frame, model: Mat4, to_light: Vec3, shade: Vec3) {
        let cmd = frame.cmd;
        let model_to_clip = frame.view.view_projection * self.flattening(to_light) * model;
        cmd.scope("shadow", || {
            cmd.bind_pipeline(&self.shadow);
            cmd.push_constants(
                &self.shadow,
                &Shadow {
                    model_to_clip,
                    shade: shade.extend(1.0),
                },
            );
            self.mesh.draw(cmd);
        });
    }
}
