//! Seventeen point lights, or up to 256, from one uniform array in one vertex shader.
//!
//! Each is the diffuse part of a light in `point-lights`.

use crate::kit::{
    inputs::{paint::Paint, subject},
    modelling::noise::smoothstep,
    models::props,
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

const MAX_LIGHTS: usize = 256;

params! {
    struct Params {
        /// How many lights there are.
        lights: u32 = 17, range(1, 256), key('l');
        /// Shines only the light with this number; 0 is all of them.
        solo: u32 = 0, range(0, 256);
        /// How bright they are together.
        strength: f32 = 1.0, range(0.02, 2.0);
        /// Shows where the lights are.
        lamps: bool = true;
        /// How fast the lights circle.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Lights {
        positions: [Vec4; MAX_LIGHTS],
        colors: [Vec4; MAX_LIGHTS],
        count: u32,
    }
}

const COURT_RADIUS: f32 = 3.3;

pub struct ManyLights {
    pass: ForwardPass,
    transforms: Transforms,
    glows: Glows,
    mesh: MeshBuffers,
    wall: MeshBuffers,
    light_set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for ManyLights {
    const INFO: Info = Info {
        id: "many-lights",
        title: "Many lights",
        summary: "Seventeen coloured point lights, or up to 256, summed in one vertex shader.",
        classic: &["Many Point Lights"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(4.0, 20.0, 6.3).target(0.0, -0.55, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["many.vert", "kit/shaded.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        // 8 KiB is too much for push constants, and half of what every device allows a uniform
        // block.
        let light_set = gpu.create_descriptor_set(
            "lights",
            &[Binding::uniform_buffer_dynamic::<Lights>(
                0,
                Stages::VERTEX,
                setup.uniforms,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &light_set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let [floor, wall] = props::court(COURT_RADIUS, -1.0);
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("many lights", &desc)?,
            mesh: gpu.upload_mesh("garden", &garden(floor, paint.mesh(|| props::vase(48))))?,
            wall: gpu.upload_mesh("wall", &wall)?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            transforms,
            light_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let mut block = Lights {
            positions: [Vec4::ZERO; MAX_LIGHTS],
            colors: [Vec4::ZERO; MAX_LIGHTS],
            count: 0,
        };
        let brightness = params.strength * 26.0 / (params.lights as f32).max(12.0);
        let shining = || {
            (0..params.lights)
                .filter(|index| params.solo == 0 || params.solo == index + 1)
                .map(|index| light(index, time))
        };
        for (slot, (position, color)) in shining().enumerate() {
            block.positions[slot] = position.extend(1.0);
            block.colors[slot] = color.extend(0.0) * brightness;
            block.count += 1;
        }

        self.pass.begin(cmd, "scene");
        cmd.scope("garden", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.light_set, &[frame.uniform(&block)]);
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
            if props::faces_court_wall(frame.view.eye, COURT_RADIUS) {
                self.wall.draw(cmd);
            }
        });
        if params.lamps {
            self.glows.draw(frame, 0.26, shining());
        }
        cmd.end_render_pass();
        Ok(())
    }
}

/// A light's position and colour. Lights take turns in three lanes between the rings of spheres.
fn light(index: u32, time: f32) -> (Vec3, Vec3) {
    let number = index as f32;
    let lane = (index % 3) as usize;
    let around =
        Vec2::from_angle(2.4 * number + [0.6, -0.35, 0.22][lane] * time) * [0.95, 1.85, 2.85][lane];
    let height =
        [0.0, -0.55, -0.1][lane] + [0.6, 0.08, 0.45][lane] * (0.8 * time + 1.7 * number).sin();
    let color = vec3(0.0, 2.1, 4.2).map(|phase| (0.5 + 0.5 * (0.9 * number + phase).cos()).powi(3));
    (
        vec3(around.x, height, around.y),
        color / color.max_element(),
    )
}

/// `subject` on a floor at y = −1, within two rings of spheres.
fn garden(floor: Mesh, subject: Mesh) -> Mesh {
    let ring = |count: u32, radius: f32| {
        (0..count).map(move |index| Vec2::from_angle(index as f32 / count as f32 * TAU) * radius)
    };
    let places: Vec<Vec2> = ring(10, 1.4).chain(ring(16, 2.35)).collect();
    let mut mesh = floor;
    for vertex in &mut mesh.vertices {
        let nearest = places
            .iter()
            .map(|place| place.distance(vertex.position.xz()))
            .fold(f32::MAX, f32::min);
        vertex.color *= smoothstep(0.0, 0.45, nearest);
    }
    for place in places.iter() {
        mesh.append(
            &shapes::sphere(0.24, 24)
                .transformed(Mat4::from_translation(vec3(place.x, -0.76, place.y))),
        );
    }
    let drop = Mat4::from_translation(Vec3::Y * (-1.0 - subject.bounds().min.y));
    [subject.transformed(drop), mesh].into_iter().collect()
}
