//! Sets the toys out on a table, moves them, and draws them. The world is in metres.

use super::playthings::{self as make, TRACK_RADIUS};
use crate::kit::{
    inputs::{paint::Paint, subject},
    modelling::{
        sky_light::SkyLight,
        workshop::{Part, join},
    },
    models::materials::PLANKS,
    vulkan::shadow_pass::{ShadowPass, spotlight},
};
use rayon::prelude::*;
use vkfx_framework::{content::Bounds, prelude::*};

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        eye: Vec3,
    }
}

block! {
    struct Push {
        model: Mat4,
    }
}

/// The toys are modelled in decimetres.
const UNIT: f32 = 0.1;
/// As in `light.glsl` and `table.frag`.
const TO_LAMP: Vec3 = vec3(-0.52, 0.64, 0.565);
const AMBIENT_REACH: f32 = 6.0;
const TRACK_MIDDLE: Vec3 = vec3(0.0, 0.0, -6.6);

#[derive(Clone, Copy)]
enum Motion {
    Still,
    /// On the track, this many radians behind the engine's start.
    Train(f32),
    Spinning,
}

pub const TOYS: usize = 12;
/// The robot, or the user's model.
const CENTERPIECE: usize = 0;

/// The toys, with their openness to the room in alpha; then the track, and the table's own
/// openness.
struct Baked {
    toys: [(Mesh, Motion); TOYS],
    track: Mesh,
    table_ambient: Texture,
}

fn shaded(mut mesh: Mesh, sky: &SkyLight) -> Mesh {
    mesh.vertices
        .par_iter_mut()
        .for_each(|vertex| vertex.color.w = sky.openness(vertex.position, vertex.normal));
    mesh
}

fn bake(centerpiece: Mesh) -> Baked {
    let still =
        |toy: Mesh, degrees, x, z| (toy.tilted(Vec3::Y, degrees).at(x, 0.0, z), Motion::Still);
    let toys = [
        still(centerpiece, -16.0, 0.0, -0.1),
        still(make::pyramid(&["BC", "A"], 0), 14.0, -1.7, 0.0),
        still(make::duck(), 62.0, -1.2, 2.25),
        still(
            make::pyramid(&["2", "1"], 3).scaled(Vec3::splat(0.8)),
            -32.0,
            1.3,
            2.15,
        ),
        still(make::ring_tower(), 0.0, -2.0, -6.0),
        still(make::pyramid(&["456", "78", "9"], 1), -15.0, 1.7, -7.6),
        still(make::ball(), 0.0, -5.6, -7.5),
        still(make::drum(), 0.0, 6.3, -6.2),
        (make::top(), Motion::Spinning),
        (make::engine(), Motion::Train(0.0)),
        (make::wagon(0), Motion::Train(0.5)),
        (make::wagon(1), Motion::Train(0.93)),
    ];
    let track = make::track().at(TRACK_MIDDLE.x, 0.0, TRACK_MIDDLE.z);
    let standing = toys
        .iter()
        .filter(|(_, motion)| matches!(motion, Motion::Still))
        .map(|(mesh, _)| mesh.clone());
    Baked {
        table_ambient: SkyLight::new(&join(standing)).floor_map(AMBIENT_REACH, 160),
        toys: toys.map(|(mesh, motion)| (shaded(mesh.clone(), &SkyLight::new(&mesh)), motion)),
        track,
    }
}

/// The same around a user's model. `uv` holds metalness and glow, so its own coordinates go in the
/// tangents.
fn bake_around(model: &Mesh) -> Baked {
    let foot = model.bounds().min.y;
    let mut baked = bake(make::glossy(model.clone()).at(0.0, -foot, 0.0));
    let (centerpiece, _) = &mut baked.toys[CENTERPIECE];
    for (vertex, original) in centerpiece.vertices.iter_mut().zip(&model.vertices) {
        vertex.tangent = original.uv.extend(0.0).extend(0.0);
    }
    baked
}

/// One toy at one moment.
pub struct Toy {
    pub center: Vec3,
    index: usize,
    model: Mat4,
    bounds: Bounds,
}

impl Toy {
    /// Of its box, in the world.
    pub fn corners(&self) -> [Vec3; 8] {
        let Bounds { min, max } = self.bounds;
        let upper = |corner: usize| [1, 2, 4].map(|bit| corner & bit != 0).into();
        std::array::from_fn(|corner| {
            self.model
                .transform_point3(Vec3::select(upper(corner), max, min))
        })
    }
}

pub struct Playroom {
    toys: Vec<(MeshBuffers, Motion)>,
    /// The track and the lamps, the table, and the wall.
    room: [(MeshBuffers, Pipeline); 3],
    shadows: ShadowPass,
    light: View,
    set: DescriptorSet,
    paint: Paint,
}

impl Playroom {
    /// The user's model takes the robot's place, and the user's texture covers the table.
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        static BUILT_IN: Cached<Baked> = Cached::new(|| bake(make::robot()));
        let paint = Paint::new(setup, ["scene.vert", "toy.frag"])?;
        let own = setup
            .inputs
            .model
            .as_ref()
            .map(|_| bake_around(&paint.mesh(Mesh::default)));
        let gpu = setup.gpu;
        let baked = own.map_or_else(|| BUILT_IN.get(), Into::into);
        let shadows = ShadowPass::new(setup, 1024)?;
        let sampler =
            |name, address_mode| gpu.create_sampler(name, SamplerDesc::linear(address_mode));
        let wood = subject::texture(setup, "table", || PLANKS.get().color.clone())?;
        let ambient = gpu.upload_texture("table-ambient", &baked.table_ambient)?;
        let set = gpu.create_descriptor_set(
            "playroom",
            &[
                Binding::uniform_buffer_dynamic::<Scene>(
                    0,
                    Stages::VERTEX | Stages::FRAGMENT,
                    setup.uniforms,
                ),
                shadows.binding(1),
                Binding::combined_image_sampler(
                    2,
                    Stages::FRAGMENT,
                    &wood,
                    &sampler("table", vk::SamplerAddressMode::REPEAT)?,
                ),
                Binding::combined_image_sampler(
                    3,
                    Stages::FRAGMENT,
                    &ambient,
                    &sampler("ambient", vk::SamplerAddressMode::CLAMP_TO_EDGE)?,
                ),
            ],
        )?;
        let part = |name, mesh: Mesh, fragment| -> Result<_> {
            let is_toy = fragment == "toy.frag";
            let desc = GraphicsPipelineDesc {
                shaders: &if is_toy {
                    paint.shaders.clone()
                } else {
                    setup.shaders(["scene.vert", fragment])?
                },
                set_layouts: &paint.after(&[&set]),
                push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                cull_mode: if is_toy {
                    subject::cull_mode(setup)
                } else {
                    vk::CullModeFlags::BACK
                },
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            Ok((
                gpu.upload_mesh(name, &mesh)?,
                gpu.create_graphics_pipeline(name, &desc)?,
            ))
        };
        let wall = shapes::lathe(48, 1, |v| vec2(make::ROOM_RADIUS, 30.0 * (1.0 - v))).flipped();
        let upload = |(mesh, motion): &(Mesh, Motion)| Ok((gpu.upload_mesh("toy", mesh)?, *motion));
        let middle = vec3(0.0, 0.0, -0.3);
        Ok(Self {
            toys: baked.toys.iter().map(upload).collect::<Result<_>>()?,
            room: [
                part(
                    "fittings",
                    join([baked.track.clone(), make::fairy_lights()]),
                    "toy.frag",
                )?,
                part(
                    "table",
                    shapes::plane(Vec2::splat(2.0 * make::ROOM_RADIUS), 2),
                    "table.frag",
                )?,
                part("wall", wall, "wall.frag")?,
            ],
            light: spotlight(middle + TO_LAMP * 3.0, middle, 0.72),
            shadows,
            set,
            paint,
        })
    }

    pub fn pose(&self, time: f32) -> [Toy; TOYS] {
        std::array::from_fn(|index| {
            let (mesh, motion) = &self.toys[index];
            let moved = match *motion {
                Motion::Still => Mat4::IDENTITY,
                Motion::Train(behind) => {
                    Mat4::from_rotation_translation(
                        Quat::from_rotation_y(0.3 * time + 0.32 - behind),
                        TRACK_MIDDLE,
                    ) * Mat4::from_translation(vec3(0.0, 0.06, TRACK_RADIUS))
                }
                Motion::Spinning => {
                    Mat4::from_translation(vec3(1.3 + 0.06 * (0.9 * time).sin(), 0.0, 0.15))
                        * Mat4::from_rotation_y(2.0 * time)
                        * Mat4::from_rotation_z(0.14)
                        * Mat4::from_rotation_y(5.0 * time)
                }
            };
            let model = Mat4::from_scale(Vec3::splat(UNIT)) * moved;
            Toy {
                center: model.transform_point3(mesh.bounds.center()),
                index,
                model,
                bounds: mesh.bounds,
            }
        })
    }

    pub fn draw_shadows(&self, cmd: &Commands, toys: &[Toy]) {
        self.shadows.record(cmd, || {
            for toy in toys {
                let (mesh, _) = &self.toys[toy.index];
                self.shadows
                    .draw(cmd, mesh, self.light.view_projection * toy.model);
            }
        });
    }

    pub fn draw<'a>(
        &self,
        frame: &Frame,
        view: &View,
        toys: impl Iterator<Item = &'a Toy>,
        with_room: bool,
    ) {
        let cmd = frame.cmd;
        let world_to_light = self.light.view_projection;
        let scene = frame.uniform(&Scene {
            world_to_clip: view.view_projection,
            world_to_light,
            eye: view.eye,
        });
        let bind = |pipeline: &Pipeline| {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[scene]);
            self.paint.bind_plain(cmd, pipeline);
        };
        let [(_, painted), ..] = &self.room;
        bind(painted);
        for toy in toys {
            let (mesh, _) = &self.toys[toy.index];
            cmd.push_constants(painted, &Push { model: toy.model });
            if toy.index == CENTERPIECE {
                self.paint.draw(cmd, painted, mesh);
                self.paint.bind_plain(cmd, painted);
            } else {
                mesh.draw(cmd);
            }
        }
        if with_room {
            cmd.scope("setting", || {
                for (mesh, pipeline) in &self.room {
                    if pipeline.handle != painted.handle {
                        bind(pipeline);
                    }
                    cmd.push_constants(
                        pipeline,
                        &Push {
                            model: Mat4::from_scale(Vec3::splat(UNIT)),
                        },
                    );
                    mesh.draw(cmd);
                }
            });
        }
    }
}
