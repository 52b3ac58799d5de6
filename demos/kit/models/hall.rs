//! A Romanesque hall: a vaulted nave between two arcades of columns, side aisles, and arched
//! windows.
//!
//! It is centred on the origin with its floor at y = 0 and its nave along Z, and is meant to be
//! seen from inside. Walls have thickness and the windows are real openings, so it also casts the
//! right shadows. A texture repeats every [`TILE`] units, and every vertex has a tangent.

use vkfx_framework::{content::Bounds, prelude::*};

/// The distance from one column to the next.
pub const BAY: f32 = 3.0;
/// The columns stand at x = ±`NAVE`.
pub const NAVE: f32 = 2.6;
/// The inner faces of the side walls are at x = ±`HALF_WIDTH`.
pub const HALF_WIDTH: f32 = 5.2;
/// The height of the aisles' ceilings, and of the foot of the vault.
pub const EAVES: f32 = 5.2;
pub const COLUMN_RADIUS: f32 = 0.26;
pub const TILE: f32 = 2.0;

const COLUMN_HEIGHT: f32 = 3.3;
const THICKNESS: f32 = 0.5;
const ARC_STEPS: u32 = 14;

/// The hall's parts, by material. All vertices are white.
#[derive(Clone)]
pub struct Hall {
    /// Flagstones.
    pub floor: Mesh,
    /// Brick: the outer walls, the walls over the arcades, and the vault.
    pub walls: Mesh,
    /// Dressed stone: columns, arches, ribs, window frames and mullions.
    pub stone: Mesh,
    /// Wood: the aisles' ceilings and their beams.
    pub timber: Mesh,
    /// A pane in each window, facing inwards. Leave it out to let the sun in, or draw it glowing.
    pub panes: Mesh,
    /// Where each column stands.
    pub columns: Vec<Vec3>,
    /// The space inside.
    pub bounds: Bounds,
}

impl Hall {
    /// A hall `bays` arches long, of about 2,300 triangles a bay.
    pub fn new(bays: u32) -> Self {
        let length = BAY * bays as f32;
        let half = BAY * bays as f32 / 2.0;
        let [mut walls, mut stone, mut timber, mut panes] =
            std::array::from_fn(|_| Mesh::default());
        let mut columns = Vec::new();
        let vault_radius = NAVE - THICKNESS / 2.0;
        let mut glaze =
            |walls: &mut Mesh, stone: &mut Mesh, size: Vec2, window: Opening, place: Mat4| {
                walls.append(&window.wall(size).transformed(place));
                stone.append(&window.frame().transformed(place));
                panes.append(&window.pane().transformed(place));
            };

        for side in [-1.0_f32, 1.0] {
            // Walls are built in the XY plane, and turned so that their +Z faces the nave.
            let facing_in = |x: f32, y: f32, z: f32| {
                Mat4::from_translation(vec3(side * x, y, z))
                    * Mat4::from_rotation_y(-side * FRAC_PI_2)
            };
            for z in (0..bays).map(|bay| BAY * (bay as f32 + 0.5) - half) {
                let window = Opening {
                    radius: 0.7,
                    sill: 1.3,
                    spring: 3.7,
                };
                let place = facing_in(HALF_WIDTH + THICKNESS / 2.0, 0.0, z);
                glaze(&mut walls, &mut stone, vec2(BAY, EAVES), window, place);
                let arch = Opening {
                    radius: BAY / 2.0 - 0.28,
                    sill: 0.0,
                    spring: 0.0,
                };
                let place = facing_in(NAVE, COLUMN_HEIGHT, z);
                walls.append(
                    &arch
                        .wall(vec2(BAY, EAVES - COLUMN_HEIGHT))
                        .transformed(place),
                );
                stone.append(&ring(arch.radius - 0.04, 0.26, THICKNESS + 0.1).transformed(place));
            }
            let aisle = HALF_WIDTH - NAVE;
            let aisle_middle = side * (HALF_WIDTH + NAVE) / 2.0;
            for z in (0..=bays).map(|bay| BAY * bay as f32 - half) {
                columns.push(vec3(side * NAVE, 0.0, z));
                stone.append(&column().transformed(Mat4::from_translation(vec3(
                    side * NAVE,
                    0.0,
                    z,
                ))));
                stone.append(&block(
                    vec3(0.3, EAVES, 0.5),
                    vec3(side * HALF_WIDTH, EAVES / 2.0, z),
                ));
                timber.append(&block(
                    vec3(aisle, 0.3, 0.24),
                    vec3(aisle_middle, EAVES - 0.15, z),
                ));
            }
            let roof = vec3(aisle + THICKNESS, 0.3, length);
            timber.append(&block(
                roof,
                vec3(aisle_middle + side * THICKNESS / 2.0, EAVES + 0.15, 0.0),
            ));
            stone.append(&block(
                vec3(THICKNESS + 0.24, 0.18, length),
                vec3(side * NAVE, EAVES - 0.1, 0.0),
            ));
            stone.append(&block(
                vec3(0.16, 0.4, length),
                vec3(side * HALF_WIDTH, 0.2, 0.0),
            ));

            let gable = vec2(2.0 * (HALF_WIDTH + THICKNESS), EAVES + NAVE + THICKNESS);
            let place = Mat4::from_rotation_y((1.0 + side) * FRAC_PI_2)
                * Mat4::from_translation(Vec3::NEG_Z * (half + THICKNESS / 2.0));
            glaze(
                &mut walls,
                &mut stone,
                gable,
                Opening {
                    radius: 1.3,
                    sill: 1.9,
                    spring: 5.2,
                },
                place,
            );
        }

        let over_nave = |z: f32| Mat4::from_translation(vec3(0.0, EAVES, z));
        walls.append(&ring(vault_radius, THICKNESS, length).transformed(over_nave(0.0)));
        for z in (0..=bays).map(|bay| BAY * bay as f32 - half) {
            stone.append(&ring(vault_radius - 0.16, 0.2, 0.36).transformed(over_nave(z)));
        }
        let floor = projected(shapes::plane(
            vec2(2.0 * HALF_WIDTH, length) + 2.0 * THICKNESS,
            1,
        ));
        let bounds = Bounds {
            min: vec3(-HALF_WIDTH, 0.0, -half),
            max: vec3(HALF_WIDTH, EAVES + vault_radius, half),
        };
        Self {
            floor,
            walls,
            stone,
            timber,
            panes,
            columns,
            bounds,
        }
    }

    /// Everything but the panes, as one mesh: for depth passes and bakes.
    pub fn solid(&self) -> Mesh {
        [&self.floor, &self.walls, &self.stone, &self.timber]
            .into_iter()
            .cloned()
            .collect()
    }
}

/// A column on the origin, 3.3 tall: plinth, moulded base, tapering shaft, bell capital and abacus.
pub fn column() -> Mesh {
    const R: f32 = COLUMN_RADIUS;
    let top = COLUMN_HEIGHT - 0.14;
    let capital = [
        (0.37, top),
        (0.34, top - 0.1),
        (0.25, top - 0.24),
        (0.22, top - 0.4),
    ];
    let necking = [(0.22, top - 0.4), (0.27, top - 0.44), (0.22, top - 0.48)];
    let shaft = [(0.22, top - 0.48), (R - 0.01, 1.6), (R, 0.52)];
    let base = [
        (R, 0.52),
        (0.33, 0.47),
        (0.3, 0.4),
        (0.39, 0.33),
        (0.37, 0.24),
    ];
    let turned = |outline: &[(f32, f32)]| {
        let points: Vec<_> = outline.iter().map(|&point| Vec2::from(point)).collect();
        let mut mesh = shapes::lathe(14, points.len() as u32 - 1, |v| shapes::spline(&points, v));
        for vertex in &mut mesh.vertices {
            vertex.uv.y = -vertex.position.y / TILE;
        }
        mesh
    };
    let plinth = block(vec3(0.82, 0.24, 0.82), Vec3::Y * 0.12);
    let abacus = block(vec3(0.78, 0.14, 0.78), Vec3::Y * (top + 0.07));
    [
        turned(&capital),
        turned(&necking),
        turned(&shaft),
        turned(&base),
        plinth,
        abacus,
    ]
    .into_iter()
    .collect()
}

/// A round-headed opening, centred on x = 0: straight from `sill` up to `spring`, then a half
/// circle.
#[derive(Clone, Copy)]
struct Opening {
    radius: f32,
    sill: f32,
    spring: f32,
}

impl Opening {
    /// Both faces of a wall that stands on y = 0, with this opening in it.
    fn wall(self, size: Vec2) -> Mesh {
        let Self {
            radius,
            sill,
            spring,
        } = self;
        let rectangle = |min: Vec2, max: Vec2| {
            shapes::quad(max - min, 1)
                .transformed(Mat4::from_translation(((min + max) / 2.0).extend(0.0)))
        };
        let mut face = shapes::surface(ARC_STEPS, 1, |uv| {
            let arc = Vec2::from_angle(PI * (1.0 - uv.x)) * radius;
            vec3(arc.x, size.y + (spring + arc.y - size.y) * uv.y, 0.0)
        });
        for vertex in &mut face.vertices {
            vertex.normal = Vec3::Z;
        }
        // The sides overlap the middle a little, under the frame, or their T-junctions would let
        // light through.
        face.append(&rectangle(
            vec2(-size.x / 2.0, 0.0),
            vec2(0.01 - radius, size.y),
        ));
        face.append(&rectangle(
            vec2(radius - 0.01, 0.0),
            vec2(size.x / 2.0, size.y),
        ));
        if sill > 0.0 {
            face.append(&rectangle(vec2(-radius, 0.0), vec2(radius, sill)));
        }
        let front = projected(face).transformed(Mat4::from_translation(Vec3::Z * THICKNESS / 2.0));
        [front.clone(), front.transformed(Mat4::from_rotation_y(PI))]
            .into_iter()
            .collect()
    }

    /// The stone that lines a window, and divides it into lights.
    fn frame(self) -> Mesh {
        let Self {
            radius,
            sill,
            spring,
        } = self;
        let depth = THICKNESS + 0.1;
        let height = spring - sill;
        let middle = (spring + sill) / 2.0;
        let mut frame =
            ring(radius - 0.04, 0.2, depth).transformed(Mat4::from_translation(Vec3::Y * spring));
        frame.append(&block(
            vec3(2.0 * radius + 0.5, 0.16, depth + 0.16),
            Vec3::Y * (sill - 0.06),
        ));
        for side in [-1.0, 1.0] {
            frame.append(&block(
                vec3(0.2, height, depth),
                vec3(side * (radius + 0.06), middle, 0.0),
            ));
            let head = Mat4::from_translation(vec3(side * radius / 2.0, spring - 0.1, 0.0));
            frame.append(&ring(radius / 2.0 - 0.05, 0.09, 0.12).transformed(head));
        }
        frame.append(&block(vec3(0.11, height, 0.14), Vec3::Y * middle));
        frame.append(&block(vec3(2.0 * radius, 0.09, 0.1), Vec3::Y * middle));
        frame
    }

    fn pane(self) -> Mesh {
        let top = self.spring + self.radius;
        let middle = Mat4::from_translation(Vec3::Y * (top + self.sill) / 2.0);
        shapes::quad(vec2(2.0 * self.radius, top - self.sill), 1).transformed(middle)
    }
}

/// Half a ring of rectangular section, over the origin in the XY plane.
fn ring(inner: f32, width: f32, depth: f32) -> Mesh {
    let outer = inner + width;
    let z = depth / 2.0;
    let section = [
        vec2(outer, z),
        vec2(inner, z),
        vec2(inner, -z),
        vec2(outer, -z),
    ];
    let side = |index: usize| {
        let from = section[index];
        let to = section[(index + 1) % 4];
        let mut strip = shapes::surface(ARC_STEPS, 1, |uv| {
            let point = from.lerp(to, uv.y);
            (Vec2::from_angle(PI * (1.0 - uv.x)) * point.x).extend(point.y)
        });
        // Courses of masonry run through the arch, so u follows the section and v the curve.
        for vertex in &mut strip.vertices {
            vertex.uv = vec2(vertex.uv.y * from.distance(to), -vertex.uv.x * PI * inner) / TILE;
            vertex.tangent = vertex.tangent.xyz().cross(vertex.normal).extend(1.0);
        }
        strip
    };
    (0..4).map(side).collect()
}

fn block(size: Vec3, center: Vec3) -> Mesh {
    projected(shapes::cuboid(size, 1).transformed(Mat4::from_translation(center)))
}

/// Gives flat faces texture coordinates from their positions, so that all have the same scale.
fn projected(mut mesh: Mesh) -> Mesh {
    for vertex in &mut mesh.vertices {
        let right = if vertex.normal.y.abs() > 0.7 {
            Vec3::X
        } else {
            Vec3::Y.cross(vertex.normal).normalize()
        };
        vertex.tangent = right.extend(1.0);
        vertex.uv = vec2(
            right.dot(vertex.position),
            right.cross(vertex.normal).dot(vertex.position),
        ) / TILE;
    }
    mesh
}
