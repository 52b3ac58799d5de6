//! A pool table at true size, in metres, with its cloth at y = 0.

use crate::kit::{
    inputs::{
        environment::{self, Environment},
        paint::{Paint, coordinates_in_tangents},
        subject,
    },
    modelling::{
        lettering::Glyph,
        noise::{gradient, smoothstep},
        workshop::{Part, block, join, turned},
    },
};
use vkfx_framework::{content::color::hex, prelude::*};

block! {
    struct Push {
        world_to_clip: Mat4,
        eye: Vec3,
        focus: f32,
    }
}

const RADIUS: f32 = 0.0286;
const CLOTH_MIDDLE: Vec2 = vec2(0.0, -0.45);
const CLOTH_SIZE: Vec2 = vec2(1.2, 2.0);

/// By number, from the cue ball: colour, place, and how far the number is turned from the camera.
const BALLS: [(u32, Vec2, f32); 10] = [
    (0xf4eeda, vec2(-0.103, 0.19), 0.0),
    (0xf6b80c, vec2(0.088, 0.165), -35.0),
    (0x1238b0, vec2(-0.135, -0.33), 20.0),
    (0xd81818, vec2(0.062, -0.055), -28.0),
    (0x50208c, vec2(0.3, -0.52), 0.0),
    (0xf8600c, vec2(-0.078, -0.13), 30.0),
    (0x0c7038, vec2(-0.33, -0.62), 0.0),
    (0x781420, vec2(0.06, -0.8), 10.0),
    (0x0a0a0c, vec2(-0.008, 0.0), 8.0),
    (0xf6b80c, vec2(0.175, -0.24), -15.0),
];

/// A strip for each ball, which wraps once around it, and a last one that is white.
const STRIPS: f32 = BALLS.len() as f32 + 1.0;

static MARKINGS: Cached<Texture> = Cached::new(|| {
    let glyphs: Vec<_> = ('0'..='9').map(Glyph::new).collect();
    let texel = |uv: Vec2| {
        let number = (uv.y * STRIPS) as usize;
        let (cue_ball, ..) = BALLS[0];
        let ivory = hex(cue_ball);
        let Some(&(color, ..)) = BALLS.get(number) else {
            return Vec4::ONE;
        };
        let at = vec2((uv.x - 0.5) * TAU, (0.5 - (uv.y * STRIPS).fract()) * PI);
        let cap = if number == 9 {
            smoothstep(0.6, 0.62, at.y.abs())
        } else {
            0.0
        };
        let paint = hex(color).lerp(ivory, cap.max(smoothstep(0.48, 0.46, at.length())));
        let ink = if at.length() < 0.45 {
            smoothstep(0.2, 0.13, glyphs[number].distance(at / 0.26))
        } else {
            0.0
        };
        paint.lerp(Vec3::splat(0.005), ink).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 384, 192 * STRIPS as u32, texel).with_mips()
});

/// The baize, with the shade of the balls from a broad lamp overhead.
static CLOTH: Cached<Texture> = Cached::new(|| {
    let texel = |uv: Vec2| {
        let at = CLOTH_MIDDLE + (uv - 0.5) * CLOTH_SIZE;
        let unblocked = |&(_, place, _): &(u32, Vec2, f32)| {
            let sky = (1.0 + place.distance_squared(at) / (RADIUS * RADIUS)).powf(-1.5);
            (1.0 - 0.9 * sky)
                * (1.0
                    - 0.7 * smoothstep(1.35, 0.7, at.distance(place + vec2(0.008, 0.002)) / RADIUS))
        };
        let near = BALLS
            .iter()
            .filter(|(_, place, _)| place.distance_squared(at) < 0.04);
        let nap = 1.0 + 0.06 * gradient(uv, [90, 150], 1) + 0.14 * gradient(uv, [390, 650], 2);
        (hex(0x12805c) * nap * near.map(unblocked).product::<f32>()).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 600, 1000, texel).with_mips()
});

/// Everything that is polished. The user's model takes the black's place.
fn polished(setup: &Setup, paint: &Paint) -> Mesh {
    let on_strip = |mut mesh: Mesh, strip: usize| {
        let v = |v: f32| {
            if strip < BALLS.len() {
                v.clamp(0.04, 0.96)
            } else {
                0.5
            }
        };
        for vertex in &mut mesh.vertices {
            vertex.uv.y = (strip as f32 + v(vertex.uv.y)) / STRIPS;
        }
        mesh
    };
    let ball = |(number, &(_, place, turn)): (usize, &(u32, Vec2, f32))| {
        let ball = on_strip(shapes::sphere(RADIUS, 48), number).tilted(Vec3::Z, 0.6 * turn);
        ball.tilted(Vec3::X, -14.0)
            .tilted(Vec3::Y, turn)
            .at(place.x, RADIUS, place.y)
    };
    let [width, length] = CLOTH_SIZE.to_array();
    let rails = join([
        block(0.12, 0.2, length + 0.3, 0.02)
            .at(width / 2.0 + 0.09, -0.052, 0.0)
            .paired(Vec3::X),
        block(width + 0.3, 0.2, 0.12, 0.02)
            .at(0.0, -0.052, length / 2.0 + 0.09)
            .paired(Vec3::Z),
    ]);
    let cushions = join([
        block(0.07, 0.05, length / 2.0 - 0.14, 0.012)
            .at(width / 2.0, 0.015, length / 4.0)
            .paired(Vec3::X),
        block(width - 0.18, 0.05, 0.07, 0.012).at(0.0, 0.015, length / 2.0),
    ]);
    let bed = block(width + 0.1, 0.05, length + 0.1, 0.01)
        .at(0.0, -0.027, 0.0)
        .painted(0x040404);
    let table = join([
        rails.painted(0x54240f),
        cushions.paired(Vec3::Z).painted(0x0c6044),
        bed,
    ]);
    let chalk = join([
        block(0.024, 0.018, 0.024, 0.002).painted(0xe8e0c8),
        block(0.022, 0.026, 0.022, 0.002).painted(0x2078d8),
    ]);
    let cue = turned(
        &[(0.0, 0.0), (0.006, 0.0), (0.014, -1.2), (0.0, -1.2)],
        0.004,
        16,
    )
    .painted(0xdcb478);
    let rest = join([
        table.at(CLOTH_MIDDLE.x, 0.0, CLOTH_MIDDLE.y),
        chalk.tilted(Vec3::Y, 30.0).at(0.135, 0.011, 0.02),
        cue.along(vec3(1.0, -0.006, 0.75)).at(-0.075, 0.007, 0.02),
    ]);
    let mut pieces: Vec<Mesh> = BALLS.iter().enumerate().map(ball).collect();
    if setup.inputs.model.is_some() {
        // It takes the black ball's place, and goes first, as `Paint` wants.
        const BLACK: usize = 8;
        let (_, place, _) = BALLS[BLACK];
        let model = paint.mesh(Mesh::default).scaled(Vec3::splat(0.06));
        let foot = model.bounds().min.y;
        let model = coordinates_in_tangents(model.at(place.x, -foot, place.y));
        pieces.remove(BLACK);
        pieces.insert(0, on_strip(model, BALLS.len()));
    }
    pieces.push(on_strip(rest, BALLS.len()));
    join(pieces)
}

struct Piece {
    name: &'static str,
    mesh: MeshBuffers,
    pipeline: Pipeline,
    paint: Paint,
}

pub struct Billiards {
    /// The balls and the woodwork, the cloth, and the room.
    parts: Vec<Piece>,
    set: DescriptorSet,
}

impl Billiards {
    /// Alpha gets the blurriness from `lens_table`, or else the distance.
    pub fn new(
        setup: &Setup,
        render_pass: &RenderPass,
        lens_table: &ImageView,
        shows_distance: bool,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let surroundings = environment::texture(setup, Environment::Gallery);
        let level = (surroundings.size().x / 192).max(1).ilog2();
        let room = Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 192, |direction| {
            surroundings.sample_direction(level, direction)
        });
        let sampler = gpu.create_sampler(
            "billiards",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let views = [
            lens_table.clone(),
            gpu.upload_texture("markings", &MARKINGS.get())?,
            gpu.upload_texture("cloth", &CLOTH.get())?,
            gpu.upload_texture("environment", &room)?,
        ];
        let binding = |(index, view)| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
        };
        let set = gpu.create_descriptor_set(
            "billiards",
            &(0..).zip(&views).map(binding).collect::<Vec<_>>(),
        )?;
        let part = |name, mesh: Mesh, fragment, paint: Paint| {
            let desc = GraphicsPipelineDesc {
                shaders: &paint.other_shaders(setup, ["scene.vert", fragment])?,
                specialization: &[shows_distance.into()],
                set_layouts: &paint.after(&[&set]),
                push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                cull_mode: subject::cull_mode(setup),
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            Result::<_>::Ok(Piece {
                name,
                mesh: gpu.upload_mesh(name, &mesh)?,
                pipeline: gpu.create_graphics_pipeline(name, &desc)?,
                paint,
            })
        };
        let paint = Paint::new(setup, ["scene.vert", "polished.frag"])?;
        let parts = vec![
            part("balls", polished(setup, &paint), "polished.frag", paint)?,
            part(
                "cloth",
                shapes::plane(CLOTH_SIZE, 1).at(CLOTH_MIDDLE.x, 0.0, CLOTH_MIDDLE.y),
                "cloth.frag",
                Paint::default(),
            )?,
            part(
                "setting",
                shapes::sphere(8.0, 16).flipped(),
                "room.frag",
                Paint::default(),
            )?,
        ];
        Ok(Self { parts, set })
    }

    pub fn draw(&self, cmd: &Commands, view: &View, focus: f32) {
        for Piece {
            name,
            mesh,
            pipeline,
            paint,
        } in &self.parts
        {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.set, &[]);
                cmd.push_constants(
                    pipeline,
                    &Push {
                        world_to_clip: view.view_projection,
                        eye: view.eye,
                        focus,
                    },
                );
                paint.draw(cmd, pipeline, mesh);
            });
        }
    }
}
