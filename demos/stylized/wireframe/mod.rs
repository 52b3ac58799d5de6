//! A wireframe with hidden lines removed, drawn with the surface and not after it.
//!
//! Each fragment knows its distance in pixels to its triangle's edges. The older way, lines over
//! faces that polygon offset has pushed back, is the second method.

use crate::kit::{
    inputs::subject,
    modelling::{
        noise::{self, smoothstep},
        workshop::Part,
    },
    vulkan::forward_pass::ForwardPass,
};
use std::collections::BTreeSet;
use vkfx_framework::prelude::*;

choices! {
    enum Method { SinglePass = "single-pass", PolygonOffset = "polygon-offset" }
}

params! {
    struct Params {
        /// Distances to the edges in one draw, or faces and then lines.
        method: Method = Method::SinglePass, key('m'), rebuild();
        /// In pixels, between the points where a line has faded to a half.
        line_width: f32 = 1.0, range(0.5, 8.0), key('l'), when("method", "single-pass");
        /// How far the faces are pushed back, in multiples of their depth's change across a pixel.
        slope_bias: f32 = 1.0, range(0.0, 8.0), key('b'), when("method", "polygon-offset");
        /// Shades the faces. Off, only the lines show, and the faces still hide them.
        shaded: bool = true, key('s');
        /// How fast the scene turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        model_to_clip: Mat4,
        to_light: Vec3,
        falloff: f32,
        viewport: Vec2,
        shaded: u32,
    }
}

/// A vertex that belongs to one triangle, and carries the other two corners.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Corner {
    position: Vec3,
    next: Vec3,
    previous: Vec3,
    color: Vec3,
}

impl Corner {
    const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (0, vk::Format::R32G32B32_SFLOAT, 0),
            (1, vk::Format::R32G32B32_SFLOAT, 12),
            (2, vk::Format::R32G32B32_SFLOAT, 24),
            (3, vk::Format::R32G32B32_SFLOAT, 36),
        ],
    };
}

const NIGHT: [f32; 4] = [0.004, 0.011, 0.032, 1.0];

pub struct Wireframe {
    pass: ForwardPass,
    corners: Buffer,
    edges: Buffer,
    faces: Pipeline,
    lines: Pipeline,
}

/// The subject in a valley. Its floor runs behind the eye, so that some triangles always cross the
/// near plane.
fn scene(setup: &Setup) -> Mesh {
    let mut mesh = subject::with_vertex_colors(setup, || shapes::teapot(4).painted(0xffa023));
    let mut valley = shapes::plane(Vec2::splat(20.0), 40);
    for vertex in &mut valley.vertices {
        let ridges = (1.0 - 2.2 * noise::fractal_3d(vertex.position * 0.33, 2).abs()).max(0.0);
        let height =
            smoothstep(3.4, 6.5, vertex.position.length()) * (0.25 + 1.7 * ridges * ridges);
        vertex.position.y = height;
        vertex.color = vec4(0.02, 0.3, 0.7, 1.0)
            .lerp(vec4(0.6, 0.04, 0.55, 1.0), smoothstep(0.0, 1.3, height));
    }
    mesh.append(&valley.at(0.0, mesh.bounds().min.y - 0.002, 0.0));
    mesh
}

/// Each edge once, as a pair of indices into the corners.
fn edges(mesh: &Mesh) -> Vec<u32> {
    let mut seen = BTreeSet::new();
    let pairs = (0..mesh.indices.len() as u32)
        .map(|corner| [corner, corner - corner % 3 + (corner + 1) % 3]);
    let is_new = |pair: &[u32; 2]| {
        let [a, b] = pair.map(|corner| mesh.indices[corner as usize]);
        seen.insert((a.min(b), a.max(b)))
    };
    pairs.filter(is_new).flatten().collect()
}

impl Demo for Wireframe {
    const INFO: Info = Info {
        id: "wireframe",
        title: "Single-pass wireframe",
        summary: "Smooth lines of even width with hidden ones removed, from each pixel's distance to the edges.",
        classic: &["Single-Pass Wireframe"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 11.0, 2.25)
            .fov(48.0)
            .target(0.0, 0.08, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let mesh = scene(setup);
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let corner = |own: &Vertex, next: &Vertex, previous: &Vertex| Corner {
            position: own.position,
            next: next.position,
            previous: previous.position,
            color: own.color.xyz(),
        };
        let corners: Vec<_> = mesh
            .triangles()
            .flat_map(|[a, b, c]| [corner(a, b, c), corner(b, c, a), corner(c, a, b)])
            .collect();
        let faces = GraphicsPipelineDesc {
            shaders: &setup.shaders(["corner.vert", "face.frag"])?,
            specialization: &[(params.method == Method::SinglePass).into()],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Corner::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: true,
            }),
            depth_bias: (params.method == Method::PolygonOffset).then_some((0.0, 0.0)),
            dynamic_state: &[vk::DynamicState::DEPTH_BIAS],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        // A line list needs no optional feature, as `PolygonMode::LINE` does, and draws a shared
        // edge once.
        let lines = GraphicsPipelineDesc {
            shaders: &setup.shaders(["corner.vert", "line.frag"])?,
            specialization: &[false.into()],
            topology: vk::PrimitiveTopology::LINE_LIST,
            depth_bias: None,
            ..faces
        };
        Ok(Self {
            corners: gpu.upload_buffer("corners", BufferUsage::VERTEX_BUFFER, &corners)?,
            edges: gpu.upload_buffer("edges", BufferUsage::INDEX_BUFFER, &edges(&mesh))?,
            faces: gpu.create_graphics_pipeline("faces", &faces)?,
            lines: gpu.create_graphics_pipeline("lines", &lines)?,
            pass,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let turn = Quat::from_rotation_y(-0.25 * frame.time * params.speed);
        let push = Push {
            model_to_clip: frame.view.view_projection * Mat4::from_quat(turn),
            to_light: turn.inverse() * vec3(-0.48, 0.6, 0.64),
            // exp(−k d²) is a half at half the width.
            falloff: 4.0 * std::f32::consts::LN_2 / params.line_width.powi(2),
            viewport: vec2(frame.size.width as f32, frame.size.height as f32),
            shaded: params.shaded.into(),
        };
        cmd.begin_render_pass(
            "scene",
            &self.pass.framebuffer,
            &[Clear::Color(NIGHT), Clear::DepthStencil(1.0, 0)],
        );
        cmd.bind_vertex_buffer(0, &self.corners, 0);
        cmd.scope("faces", || {
            cmd.bind_pipeline(&self.faces);
            cmd.set_depth_bias(2.0, params.slope_bias);
            cmd.push_constants(&self.faces, &push);
            cmd.draw(0..self.corners.size as u32 / Corner::BINDING.stride, 0..1);
        });
        if params.method == Method::PolygonOffset {
            cmd.scope("lines", || {
                cmd.bind_pipeline(&self.lines);
                cmd.bind_index_buffer(&self.edges, 0, vk::IndexType::UINT32);
                cmd.draw_indexed(0..self.edges.size as u32 / 4, 0, 0..1);
            });
        }
        cmd.end_render_pass();
        Ok(())
    }
}
