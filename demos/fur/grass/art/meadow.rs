//! The ground, the rocks on it, and the tile of blades and flowers. A low sun is baked into the
//! vertex colours.

use crate::kit::{
    modelling::noise::{fractal_3d, gradient_3d, smoothstep},
    models::{
        strands::{Section, Slices},
        terrain,
    },
};
use vkfx_framework::{content::color::hex, prelude::*};

const RADIUS: f32 = 8.0;
const TO_SUN: Vec3 = vec3(-0.93, 0.3, 0.2);
/// The x, z and radius of each.
const ROCKS: [Vec3; 4] = [
    vec3(-1.9, -0.6, 0.55),
    vec3(-1.15, 0.0, 0.3),
    vec3(2.7, -2.4, 0.5),
    vec3(1.3, 0.7, 0.24),
];

fn height(at: Vec2) -> f32 {
    let hills = 0.26 * (0.8 * at.x + 2.6).sin() * (0.7 * at.y + 0.4).cos()
        + 0.1 * (0.5 * at.x - 1.1 * at.y).sin();
    // A hillside that faces the camera: shells are at their worst when seen edge on.
    hills - 0.3 * at.y - 2.6 * smoothstep(0.6 * RADIUS, 1.2 * RADIUS, at.length())
}

fn rock_center(rock: Vec3) -> Vec3 {
    vec3(rock.x, height(rock.xy()) + 0.35 * rock.z, rock.y)
}

fn daylight(normal: Vec3, sun: f32) -> Vec3 {
    vec3(0.3, 0.38, 0.5) * (0.7 + 0.3 * normal.y)
        + vec3(2.3, 1.7, 0.9) * sun * normal.dot(TO_SUN).max(0.0)
}

/// Its colour is the light that falls on it, and its alpha how tall the grass grows.
pub static GROUND: Cached<Mesh> = Cached::new(|| {
    let mut ground = shapes::surface(44, 44, |uv| {
        // Finer in the middle, and rounded off to a disc.
        let square = (uv * 2.0 - 1.0).map(|x| x * (0.55 + 0.45 * x * x));
        let at = RADIUS * square * (1.0 - 0.5 * vec2(square.y, square.x).powf(2.0)).map(f32::sqrt);
        vec3(at.x, height(at), at.y)
    });
    for vertex in &mut ground.vertices {
        let point = vertex.position;
        let past = |rock: &Vec3| {
            let to_rock = rock_center(*rock) - point - Vec3::Y * 0.1;
            smoothstep(
                0.7,
                1.3,
                to_rock.distance(TO_SUN * to_rock.dot(TO_SUN).max(0.0)) / rock.z,
            )
        };
        let light = daylight(
            terrain::normal(height, point.xz(), 0.1),
            ROCKS.iter().map(past).product(),
        );
        let patch = gradient_3d(point * 0.9);
        vertex.color = (light * vec3(1.0 + 0.35 * patch, 1.0, 1.0))
            .extend(1.0 + 0.3 * gradient_3d(point * 1.4 + 5.0));
    }
    ground
});

pub fn solids() -> Mesh {
    let mut mesh = GROUND.cloned();
    for vertex in &mut mesh.vertices {
        vertex.color *= hex(0x23300f).extend(1.0);
    }
    for rock in ROCKS {
        let center = rock_center(rock);
        let mut stone = shapes::sphere(rock.z, 56);
        let mut random = Random::new(rock.x.to_bits().into());
        let cuts: Vec<Vec3> = (0..22)
            .map(|_| random.direction() / random.range(0.7..0.95))
            .collect();
        for vertex in &mut stone.vertices {
            let chipped = cuts
                .iter()
                .map(|cut| cut.dot(vertex.normal))
                .fold(1.0, f32::max);
            vertex.position = center
                + vertex.position * (1.2 / chipped + 0.04 * fractal_3d(vertex.normal * 4.0, 3));
        }
        let mut stone = stone.with_smooth_normals();
        for vertex in &mut stone.vertices {
            let lichen = smoothstep(0.1, 0.35, fractal_3d(vertex.position * 7.0, 3));
            let albedo = hex(0x8d8780).lerp(hex(0xa8a468), lichen)
                * (1.0 + 0.3 * gradient_3d(vertex.position * 25.0));
            vertex.color = (albedo * daylight(vertex.normal, 0.7)).extend(1.0);
        }
        mesh.append(&stone);
    }
    mesh
}

struct Blade {
    root: Vec2,
    lean: Vec2,
    length: f32,
    color: Vec3,
    blossom: Option<Vec3>,
}

impl Blade {
    /// The colour of the flower, where there is one at `height`.
    fn blossom_at(&self, height: f32) -> Option<Vec3> {
        self.blossom.filter(|_| height > self.length - 0.08)
    }

    fn section(&self, height: f32) -> Option<Section> {
        let along = height / self.length;
        let blade = vec2(0.0085, 0.0042) * (1.0 - 0.85 * along * along);
        (along < 1.0).then(|| Section {
            center: self.root + self.lean * along * along,
            radii: if self.blossom_at(height).is_some() {
                Vec2::splat(0.012)
            } else {
                blade
            },
            direction: self.lean.normalize_or(Vec2::X).perp(),
        })
    }

    fn paint(&self, height: f32, within: Vec2) -> Vec3 {
        match self.blossom_at(height) {
            Some(_) if within.length() < 0.4 => hex(0xffc020),
            Some(petals) => petals,
            None => self.color.lerp(hex(0xb9c85a), height * height * 0.6) * (1.0 + 0.25 * within.x),
        }
    }
}

pub static BLADES: Cached<Slices> = Cached::new(|| {
    let mut random = Random::new(4);
    let blade = |index: usize| {
        let blossom =
            (index >= 3000).then(|| hex([0xffffff, 0xffd83a, 0xffffff, 0xe8483c][index % 4]));
        Blade {
            root: vec2(random.unit(), random.unit()),
            lean: random.direction().xy() * 0.035,
            length: if blossom.is_some() {
                random.range(0.75..1.0)
            } else {
                0.35 + 0.68 * random.unit().powi(2)
            },
            color: hex(0x3f7d22).lerp(hex(0x86ad34), random.unit()),
            blossom,
        }
    };
    Slices::of(
        &(0..3014).map(blade).collect::<Vec<_>>(),
        Blade::section,
        Blade::paint,
    )
});
