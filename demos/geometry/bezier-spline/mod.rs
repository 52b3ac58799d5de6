//! A cubic Bézier curve from a vertex buffer of single floats, drawn as a line list.
//!
//! The fan behind it is the same buffer again, with the control points of earlier moments.

use crate::kit::{
    stages::{backdrop::Backdrop, handles::Handles},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::{content::color::hex, prelude::*};

params! {
    struct Params {
        /// Lines in each curve.
        segments: u32 = 64, range(1, 101), key('s'), rebuild();
        /// Swings the two handles.
        animate: bool = true, key('a');
        /// How many earlier curves fade out behind this one.
        echoes: u32 = 70, range(0, 120), key('e');
        /// Shows the control points, and de Casteljau's construction of one point.
        handles: bool = true, key('n');
    }
}

block! {
    struct Curve {
        points: [Vec4; 4],
        world_to_clip: Mat4,
        start_color: Vec4,
        end_color: Vec4,
        pen_radius: Vec2,
    }
}

/// Wide lines are optional, so the bold curve is this many thin ones, moved around a small disc.
const PEN_COPIES: u32 = 48;

pub struct BezierSpline {
    pass: ForwardPass,
    pipeline: Pipeline,
    set: DescriptorSet,
    steps: Buffer,
    handles: Handles,
    backdrop: Backdrop,
}

impl Demo for BezierSpline {
    const INFO: Info = Info {
        id: "bezier-spline",
        title: "Bézier spline",
        summary: "Each vertex is one float, which the vertex shader turns into a point of a cubic curve.",
        classic: &["Bezier Spline"],
        targets: &["color"],
        camera: Camera::orbit(0.0, 0.0, 4.6),
        preview_time: 1.5,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let ends = (0..params.segments).flat_map(|segment| [segment, segment + 1]);
        let steps: Vec<f32> = ends
            .map(|end| end as f32 / params.segments as f32)
            .collect();
        let curve = Binding::uniform_buffer_dynamic::<Curve>(0, Stages::VERTEX, setup.uniforms);
        let set = gpu.create_descriptor_set("curve", &[curve])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let attributes = &[(0, vk::Format::R32_SFLOAT, 0)];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["curve.vert", "ink.frag"])?,
            set_layouts: &[&set],
            vertex_input: &[VertexBinding {
                stride: 4,
                rate: vk::VertexInputRate::VERTEX,
                attributes,
            }],
            topology: vk::PrimitiveTopology::LINE_LIST,
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("curve", &desc)?,
            steps: gpu.upload_buffer("steps", BufferUsage::VERTEX_BUFFER, &steps)?,
            handles: Handles::new(setup, &pass.render_pass)?,
            backdrop: Backdrop::new(setup, &pass.render_pass, hex(0x1b1f3d), hex(0x080912))?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = if params.animate { frame.time } else { 0.0 };
        let pixels = vec2(frame.size.width as f32, frame.size.height as f32);
        let curve = |points: [Vec3; 4], [start_color, end_color]: [Vec4; 2]| Curve {
            points: points.map(|point| point.extend(1.0)),
            world_to_clip: frame.view.view_projection,
            start_color,
            end_color,
            pen_radius: 0.008 * pixels.y / pixels,
        };
        let draw = |block: u32, copies: u32| {
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[block]);
            cmd.draw(0..2 * params.segments, 0..copies);
        };
        let points = control_points(time);
        let bold = frame.uniform(&curve(
            points,
            [hex(0xffffff).extend(1.0), hex(0xffe9b8).extend(1.0)],
        ));

        self.pass.begin(cmd, "scene");
        self.backdrop.draw(cmd);
        cmd.scope("curves", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_vertex_buffer(0, &self.steps, 0);
            // A line is a pixel wide at any size, so in a larger picture it must be brighter to
            // count as much.
            let ink = (pixels.y / 720.0).min(1.5);
            for echo in 1..=params.echoes {
                let age = echo as f32 / params.echoes as f32;
                let colors = [
                    hex(0x30e0ff).lerp(hex(0x5030ff), age),
                    hex(0xffa030).lerp(hex(0xff1890), age),
                ];
                let colors = colors.map(|color| (color * ink * (1.0 - 0.85 * age)).extend(0.0));
                draw(
                    frame.uniform(&curve(control_points(time - 4.6 * age), colors)),
                    1,
                );
            }
            draw(bold, PEN_COPIES);
        });
        if params.handles {
            cmd.scope("handles", || {
                self.draw_construction(frame, points, 0.5 + 0.42 * (0.9 * time - 1.5).sin())
            });
        }
        cmd.end_render_pass();
        Ok(())
    }
}

impl BezierSpline {
    /// Each round joins the points that lie `t` of the way along the last round's lines; one on the
    /// curve is left.
    fn draw_construction(&self, frame: &Frame, mut points: [Vec3; 4], t: f32) {
        for (count, radius, tint) in [
            (4, 0.055, 0xff6a3a),
            (3, 0.032, 0x6fe08a),
            (2, 0.032, 0x5ab8ff),
            (1, 0.06, 0xffffff),
        ] {
            for &point in points[..count].iter() {
                self.handles.bead(frame, point, radius, hex(tint));
            }
            for index in 0..count - 1 {
                self.handles
                    .rod(frame, [points[index], points[index + 1]], 0.007, hex(tint));
                points[index] = points[index].lerp(points[index + 1], t);
            }
        }
    }
}

fn control_points(time: f32) -> [Vec3; 4] {
    let swing = |rate: f32, phase: f32| (rate * time + phase).sin();
    [
        vec3(-2.15, 1.05 * swing(0.7, -2.4), 0.0),
        vec3(
            -0.5 + 1.3 * swing(0.5, -1.6),
            1.3 * swing(0.8, 0.3),
            0.3 * swing(0.6, 2.0),
        ),
        vec3(
            0.5 + 1.3 * swing(0.6, -1.0),
            1.3 * swing(0.65, 0.9),
            0.3 * swing(0.5, 4.0),
        ),
        vec3(2.15, 1.05 * swing(0.75, 3.2), 0.0),
    ]
}
