//! A technical illustration: shape is shown by a shift from cool to warm, in mid-tones only.
//!
//! That leaves black free for the outline and white for the highlight. All three come from one
//! draw.

mod art;

use crate::kit::{inputs::paint::Paint, stages::drawing::Drawing};
use art::valve;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The blue of the side that faces away from the light: the paper's b.
        blue: f32 = 0.55, range(0.0, 1.0), key('b');
        /// The yellow of the side that faces it: the paper's y.
        yellow: f32 = 0.4, range(0.0, 1.0), key('y');
        /// How much of the subject's own colour the cool side keeps: α.
        cool_share: f32 = 0.25, range(0.0, 1.0);
        /// How much of it the warm side keeps: β.
        warm_share: f32 = 0.6, range(0.0, 1.0);
        /// The strength of the white highlight.
        highlight: f32 = 1.0, range(0.0, 1.0), key('s');
        /// The width of the outline, in hundredths of the picture's height.
        line_width: f32 = 0.4, range(0.0, 1.5), key('l');
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        cool: Vec4,
        warm: Vec4,
        to_light: Vec3,
        highlight: f32,
        line_pixels: f32,
    }
}

pub struct Gooch {
    drawing: Drawing,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for Gooch {
    const INFO: Info = Info {
        id: "gooch",
        title: "Gooch shading",
        summary: "Cool-to-warm mid-tones, white highlights and a one-pass outline, as in a technical manual.",
        classic: &["Non-Photorealistic Rendering"],
        inputs: &[Input::Model],
        targets: &["color"],
        camera: Camera::orbit(8.0, 20.0, 3.4).target(0.0, -0.05, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let paint = Paint::new(setup, ["kit/solid.vert", "gooch.frag"])?;
        let drawing = Drawing::new(setup, "graph_paper.frag", paint.mesh(valve::mesh))?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&drawing.transforms.set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: drawing.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&drawing.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("gooch", &desc)?,
            drawing,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let drawing = &self.drawing;
        let model = Mat4::from_rotation_y(-0.08 * frame.time * params.speed * PI);
        // Illustrators light from above and to one side, wherever they stand.
        let to_light = frame
            .view
            .view
            .transpose()
            .transform_vector3(vec3(0.72, 0.68, 0.1).normalize());
        let push = Push {
            cool: vec4(0.0, 0.0, params.blue, params.cool_share),
            warm: vec4(params.yellow, params.yellow, 0.0, params.warm_share),
            to_light,
            highlight: params.highlight,
            line_pixels: params.line_width * frame.size.height as f32 / 100.0,
        };
        drawing.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            drawing
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.push_constants(&self.pipeline, &push);
            self.paint.draw(cmd, &self.pipeline, &drawing.mesh);
        });
        drawing.draw_contour(frame, model, 0.7 * push.line_pixels, Vec3::ZERO);
        drawing.draw_page(frame);
        drawing.draw_shadow(frame, model, vec3(0.3, 1.0, 0.1), vec3(0.56, 0.62, 0.74));
        cmd.end_render_pass();
        Ok(())
    }
}
