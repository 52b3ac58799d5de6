//! Barrels in a brick cellar: one mesh in world space, with a range of it for each material.

use crate::kit::{
    inputs::{bump, paint::Paint},
    modelling::noise::smoothstep,
    models::materials::{self, BRICK, FLAGSTONES, HAMMERED_METAL, PLANKS},
    vulkan::sampled,
};
use std::{ops::Range, path::Path};
use vkfx_framework::prelude::*;

const FLOOR: f32 = -1.0;
/// The room runs from this corner towards +X and +Z.
const CORNER: Vec3 = vec3(-2.6, FLOOR, -1.5);
const ROOM: Vec3 = vec3(9.0, 5.0, 9.0);

pub struct Part {
    pub name: &'static str,
    pub is_subject: bool,
    pub indices: Range<u32>,
    /// The base texture and the normal map.
    pub maps: DescriptorSet,
}

pub struct Cellar {
    pub mesh: MeshBuffers,
    pub parts: Vec<Part>,
}

impl Cellar {
    /// The user's model, texture and normal map take the place of the barrels'. Also returns the
    /// whole mesh.
    pub fn new(setup: &Setup, paint: &Paint, normal_map: Option<&Path>) -> Result<(Self, Mesh)> {
        let gpu = setup.gpu;
        let is_users = setup.inputs.model.is_some();
        let mut subject = paint.mesh_with_tangents(|| barrels(staves()));
        if is_users {
            let drop = FLOOR - subject.bounds().min.y;
            subject = subject.transformed(Mat4::from_translation(Vec3::Y * drop));
        }
        let [planks, metal, flagstones, brick] =
            [&PLANKS, &HAMMERED_METAL, &FLAGSTONES, &BRICK].map(Cached::get);
        // A texture that comes without a normal map is its own height map.
        let own_bumps = setup
            .inputs
            .texture
            .as_ref()
            .map(|texture| materials::normal_map(texture, 0.006));
        let normals = bump::normal_map(normal_map, own_bumps.as_ref().unwrap_or(&planks.normal))?;
        let color = setup.inputs.texture.as_deref().unwrap_or(&planks.color);

        let floor = shade(
            shapes::plane(ROOM.xz(), 48)
                .transformed(Mat4::from_translation(CORNER + ROOM.with_y(0.0) / 2.0)),
            &subject,
        );
        let walls = shade(walls(), &subject);
        let mut surfaces = vec![("subject", subject.clone(), color, &*normals)];
        if is_users {
            // Users' models are often open, and a back face needs a tangent frame of its own.
            surfaces.push(("subject's back", subject.flipped(), color, &*normals));
        } else {
            surfaces.push(("hoops", barrels(hoops()), &metal.color, &metal.normal));
        }
        surfaces.push((
            "floor",
            floor.tiled(ROOM.xz() / 2.6),
            &flagstones.color,
            &flagstones.normal,
        ));
        surfaces.push(("wall", walls, &brick.color, &brick.normal));

        let mut whole = Mesh::default();
        let mut parts = Vec::new();
        for (name, mesh, color, normals) in surfaces {
            let first = whole.indices.len() as u32;
            whole.append(&mesh);
            let bindings = [
                sampled::repeating(gpu, 0, &format!("{name}-color"), color)?,
                sampled::repeating(gpu, 1, &format!("{name}-normals"), normals)?,
            ];
            parts.push(Part {
                name,
                is_subject: name.starts_with("subject"),
                indices: first..whole.indices.len() as u32,
                maps: gpu.create_descriptor_set(name, &bindings)?,
            });
        }
        Ok((
            Self {
                mesh: gpu.upload_mesh("cellar", &whole)?,
                parts,
            },
            whole,
        ))
    }
}

fn walls() -> Mesh {
    let wall = |turn: f32| {
        let facing =
            Mat4::from_translation(CORNER + ROOM / 2.0) * Mat4::from_rotation_y(turn * FRAC_PI_2);
        shapes::quad(ROOM.xy(), 28)
            .tiled(ROOM.xy() / 2.2)
            .transformed(facing * Mat4::from_translation(Vec3::Z * -ROOM.z / 2.0))
    };
    [0.0, 1.0, 2.0, 3.0].map(wall).into_iter().collect()
}

/// Darkens the room's vertices near the subject, in place of its shadow.
fn shade(mut room: Mesh, subject: &Mesh) -> Mesh {
    let step = subject.vertices.len() / 400 + 1;
    let points: Vec<_> = subject
        .vertices
        .iter()
        .step_by(step)
        .map(|vertex| vertex.position)
        .collect();
    for vertex in &mut room.vertices {
        let nearest = points
            .iter()
            .map(|point| point.distance_squared(vertex.position))
            .fold(f32::MAX, f32::min);
        vertex.color = Vec3::splat(0.1 + 0.9 * smoothstep(0.05, 0.65, nearest.sqrt())).extend(1.0);
    }
    room
}

/// The outside of a barrel from its top rim (0) to its bottom one (1).
fn outline(along: f32) -> Vec2 {
    vec2(0.46 + 0.13 * (along * PI).sin(), 0.7 - 1.4 * along)
}

fn staves() -> Mesh {
    let mut side = shapes::lathe(32, 10, outline);
    // The boards must run from rim to rim. Swapping u and v mirrors the texture, which the
    // tangent's w records.
    for vertex in &mut side.vertices {
        vertex.uv = vec2(0.06 + 0.8 * vertex.uv.y, 3.0 * vertex.uv.x);
        vertex.tangent = Vec4::ZERO;
    }
    let mut lid = shapes::lathe(32, 2, |v| vec2(0.47 * v, 0.65));
    for vertex in &mut lid.vertices {
        vertex.uv = vertex.position.xz() * 0.9;
        vertex.tangent = Vec4::ZERO;
    }
    let rim = shapes::torus(0.44, 0.028, 24).transformed(Mat4::from_translation(Vec3::Y * 0.69));
    [side.with_tangents(), lid.with_tangents(), rim]
        .into_iter()
        .collect()
}

fn hoops() -> Mesh {
    let hoop = |at: f32| {
        shapes::lathe(32, 1, |v| outline(at + 0.065 * (v - 0.5)) + Vec2::X * 0.012)
            .tiled(vec2(7.0, 0.2))
    };
    [0.06, 0.28, 0.72, 0.94]
        .map(hoop)
        .into_iter()
        .collect::<Mesh>()
        .colored(vec4(0.1, 0.1, 0.11, 1.0))
}

/// Two copies of one part of a barrel: standing, and on its side.
fn barrels(part: Mesh) -> Mesh {
    let standing = Mat4::from_translation(vec3(0.45, FLOOR + 0.7, -0.35));
    let lying = Mat4::from_translation(vec3(-1.05, FLOOR + 0.59, 0.2))
        * Mat4::from_rotation_y(0.95)
        * Mat4::from_rotation_x(FRAC_PI_2);
    [standing, lying]
        .map(|place| part.clone().transformed(place))
        .into_iter()
        .collect()
}
