//! Each material of the half-aged truck, worked out from the demo's own maps at every sample.

use super::LAMP;
use crate::{
    directions::full_precision,
    measures::{Edge, assert_share_alike, bilinear, environment},
    rig::{Errors, Rig, tonemap},
    taps::blank,
};
use std::collections::HashMap;
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{gpu::Pixels, prelude::*, runner::Config};

const MATERIALS: [&str; 4] = ["paint", "chrome", "wood", "rubber"];
const DUST: Vec3 = vec3(0.27, 0.21, 0.145);
const TILE_METRES: f32 = 0.62;
const TILE_TEXELS: f32 = 256.0;

/// In place of `maps.glsl`. How a device picks a mip level is its own affair, so every look-up reads
/// the finest.
const FINEST_MAPS: &str = "
    layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;
    #define MAP(number, name) layout(set = 1, binding = number) uniform sampler2D name;
    MAP(1, baseColor) MAP(2, ageing) MAP(3, ambient) MAP(4, floorAmbient) MAP(5, lightRust)
    MAP(6, deepRust) MAP(7, bubbleHeight) MAP(8, bubbleSurround) MAP(9, wear) MAP(10, rustTable)
    MAP(11, lacquerTable) MAP(12, spotMask)
    layout(set = 1, binding = 13) uniform samplerCube newEnvironment;
    layout(set = 1, binding = 14) uniform samplerCube oldEnvironment;
    #define texture(map, at) textureLod(map, at, 0.0)
    #define dFdx(value) (0.0 * (value))
    #define dFdy(value) (0.0 * (value))
";

/// The same from every side; another proof follows the direction of the reflection.
const ROOM: Vec3 = Vec3::splat(0.6);
const OLD_ROOM: Vec3 = vec3(0.8 * 0.6, 0.7 * 0.6, 0.56 * 0.6);

fn truck(settings: &str, adjust: impl FnOnce(&mut Config)) -> Rig {
    Rig::with(
        "time-machine",
        [320, 180],
        &format!("animate=false age=0.6 spread=0.25 {settings}"),
        |config| {
            full_precision(config);
            config.inputs.environment = environment(|_| ROOM);
            config.camera = Camera::orbit(65.0, 25.0, 7.0)
                .target(0.0, 0.7, 0.0)
                .fov(29.0);
            config
                .shaders
                .edit("showcase/time-machine/maps.glsl", FINEST_MAPS.into());
            blank(config, &["showcase/time-machine/glass.frag"]);
            adjust(config);
        },
    )
}

/// What a material's shader is given at one sample.
struct Point {
    world: Vec3,
    age: f32,
    normal: Vec3,
    to_eye: Vec3,
    in_atlas: Vec2,
    /// In metres.
    on_chart: Vec2,
    /// The chart's u and v in the world.
    chart: [Vec3; 2],
    spotlight: f32,
}

impl Point {
    fn along_chart(&self, slope: Vec2) -> Vec3 {
        self.chart[0] * slope.x + self.chart[1] * slope.y
    }

    fn fresnel(&self, head_on: f32, normal: Vec3) -> f32 {
        head_on + (1.0 - head_on) * (1.0 - normal.dot(self.to_eye).abs()).powi(5)
    }
}

/// Each sample of the truck: its index in the picture, that of its material, and its point.
fn points() -> Vec<(usize, usize, Point)> {
    let values = [
        "worldAndAge",
        "vec4(surfaceNormal, spotlight())",
        "coordinates",
        "vec4(chartAxes, MATERIAL, -1.0)",
    ];
    let [places, normals, coordinates, charts] = values.map(|value| {
        let mut rig = truck("", |config| {
            for (index, material) in MATERIALS.iter().enumerate() {
                let source = format!("#version 450\n#include \"finish.glsl\"\nconst int MATERIAL = {index};\nvoid main() {{ color = {value}; }}");
                config.shaders.edit(&format!("showcase/time-machine/{material}.frag"), source);
            }
        });
        rig.draw(0.0);
        (rig.image("color").data, rig.view().eye)
    });
    let on_truck = charts
        .0
        .iter()
        .enumerate()
        .filter(|(_, chart)| chart.w == -1.0);
    let point = |(index, chart): (usize, &Vec4)| {
        let world = places.0[index].xyz();
        let point = Point {
            world,
            age: places.0[index].w,
            normal: normals.0[index].xyz().normalize(),
            to_eye: (places.1 - world).normalize(),
            in_atlas: coordinates.0[index].xy(),
            on_chart: coordinates.0[index].zw(),
            chart: [
                Vec3::Z.lerp(Vec3::X, chart.x),
                Vec3::X.lerp(Vec3::Y, chart.y),
            ],
            spotlight: normals.0[index].w,
        };
        (index, chart.z as usize, point)
    };
    on_truck.map(point).collect()
}

struct Maps(HashMap<&'static str, Pixels>);

impl Maps {
    fn read(rig: &Rig) -> Self {
        let names = [
            "base-color",
            "reveal-and-velocity",
            "ambient",
            "light-rust",
            "deep-rust",
            "bubble-height",
            "wear",
            "lacquer-table",
        ];
        Self(names.map(|name| (name, rig.image(name))).into())
    }

    fn clamped(&self, name: &str, uv: Vec2) -> Vec4 {
        bilinear(&self.0[name], uv, Edge::Clamp)
    }

    fn tiled(&self, name: &str, uv: Vec2) -> Vec4 {
        bilinear(&self.0[name], uv, Edge::Repeat)
    }
}

struct Coat {
    normal: Vec3,
    diffuse: Vec3,
    specular: Vec3,
    exponent: f32,
    mirror: f32,
    dullness: f32,
}

impl Coat {
    fn shown(&self, at: &Point, maps: &Maps) -> Vec3 {
        let openness = maps.clamped("ambient", at.in_atlas).x;
        let to_light = (LAMP - at.world).normalize();
        let highlight = self
            .normal
            .dot((to_light + at.to_eye).normalize())
            .max(0.0)
            .powf(self.exponent);
        let spot = vec3(1.75, 1.58, 1.32) * at.spotlight * self.normal.dot(to_light).max(0.0);
        let ambient = vec3(0.26, 0.22, 0.19).lerp(vec3(0.4, 0.45, 0.55), 0.5 + 0.5 * self.normal.y);
        let reflection = ROOM.lerp(OLD_ROOM, self.dullness);
        tonemap(
            spot * (self.diffuse + self.specular * highlight)
                + (0.06 + 0.94 * openness) * ambient * self.diffuse
                + smoothstep(0.0, 0.7, openness) * self.mirror * reflection,
        )
    }
}

struct Corrosion {
    light: f32,
    stain: f32,
    slope: Vec2,
    color: Vec3,
}

impl Corrosion {
    fn new(at: &Point, maps: &Maps, ageing: Vec4) -> Self {
        let tile = at.on_chart / TILE_METRES;
        let young = maps.tiled("light-rust", tile);
        let old = maps.tiled("deep-rust", 0.73 * tile);
        let neighbours = [Vec2::NEG_X, Vec2::X, Vec2::NEG_Y, Vec2::Y];
        let heights = Vec4::from(
            neighbours.map(|step| maps.tiled("bubble-height", tile + step / TILE_TEXELS).x),
        );
        let reveal = 1.4 * ageing.x - 0.3 * (young.w - 0.5) - 0.03 * (heights.element_sum() - 1.2);
        let since = at.age - reveal.max(0.1);
        let rot = smoothstep(0.02, 0.3, since * (0.5 + 1.5 * ageing.y));
        let blister = smoothstep(-0.26, 0.0, since) * (1.0 - 0.45 * rot);
        let risen = (heights * blister * (0.6 + ageing.w) - 0.3).max(Vec4::ZERO);
        Self {
            light: smoothstep(-0.012, 0.012, since),
            stain: smoothstep(-0.13, 0.02, since),
            slope: risen.yw() - risen.xz(),
            color: young
                .xyz()
                .lerp(old.xyz(), (rot * (0.4 + 1.5 * old.w)).min(1.0)),
        }
    }

    fn over(&self, coat: Coat) -> Coat {
        Coat {
            diffuse: coat.diffuse.lerp(self.color, self.light),
            specular: coat.specular.lerp(Vec3::splat(0.03), self.light),
            exponent: coat.exponent + (8.0 - coat.exponent) * self.light,
            mirror: coat.mirror * (1.0 - self.light),
            ..coat
        }
    }
}

fn luminance(color: Vec3) -> f32 {
    color.dot(vec3(0.2126, 0.7152, 0.0722))
}

fn paint(at: &Point, maps: &Maps) -> Coat {
    let undercoat = maps.clamped("base-color", at.in_atlas);
    let base = undercoat.xyz();
    let ageing = maps.clamped("reveal-and-velocity", at.in_atlas);
    let mut corrosion = Corrosion::new(at, maps, ageing);
    corrosion.color *= 0.2 + 0.8 * (2.0 * base.x).min(1.0);
    let normal = (at.normal - 1.6 * at.along_chart(corrosion.slope)).normalize();
    let to_light = (LAMP - at.world).normalize();
    let angles = vec2(
        normal.dot(to_light),
        normal.dot((to_light + at.to_eye).normalize()),
    );
    let lacquer = 0.42 * maps.clamped("lacquer-table", angles).xyz();
    let oxidised = smoothstep(0.08, 0.62, at.age * (0.35 + ageing.z));
    let chalk =
        0.55 * maps.clamped("lacquer-table", vec2(1.0, 0.82)).xyz() + vec3(0.07, 0.075, 0.07);
    let plain = Vec3::splat(0.5).lerp(vec3(0.45, 0.42, 0.35), oxidised);
    let diffuse = base * plain.lerp(lacquer.lerp(chalk, oxidised), undercoat.w);
    corrosion.over(Coat {
        normal,
        diffuse: diffuse.lerp(
            luminance(diffuse) * vec3(1.35, 0.72, 0.28),
            0.75 * corrosion.stain,
        ),
        specular: lacquer * undercoat.w * base * (1.0 - oxidised) + 0.04,
        exponent: 14.0,
        mirror: at.fresnel(0.06, normal)
            * (1.0 - 0.75 * oxidised)
            * smoothstep(0.004, 0.012, luminance(base)),
        dullness: (1.5 * oxidised).min(1.0),
    })
}

fn chrome(at: &Point, maps: &Maps) -> Coat {
    let ageing = maps.clamped("reveal-and-velocity", at.in_atlas) + vec4(0.11, 0.0, 0.0, 0.3);
    let corrosion = Corrosion::new(at, maps, ageing);
    let grime = smoothstep(
        0.15,
        0.9,
        at.age * (0.4 + 1.2 * maps.tiled("wear", at.on_chart).w),
    );
    let welts = at.along_chart(corrosion.slope);
    corrosion.over(Coat {
        normal: (at.normal - corrosion.light * welts).normalize(),
        diffuse: Vec3::splat(0.02)
            .lerp(0.45 * DUST, grime)
            .lerp(corrosion.color, 0.5 * corrosion.stain),
        specular: Vec3::splat(2.0 - 1.6 * grime),
        exponent: 300.0 - 270.0 * grime,
        mirror: 0.8 - 0.42 * grime - 0.22 * corrosion.stain,
        dullness: grime,
    })
}

fn wood(at: &Point, maps: &Maps) -> Coat {
    let tile = at.on_chart * vec2(0.6, 1.1);
    let [grain, beside] = [tile, tile + Vec2::Y * 0.003].map(|uv| maps.tiled("wear", uv));
    let exposure = maps.clamped("reveal-and-velocity", at.in_atlas).z;
    let faded = smoothstep(0.15, 0.75, at.age * 0.5 * (1.0 + exposure + grain.w));
    let [split, split_beside] =
        [grain, beside].map(|grain| smoothstep(0.0, 0.2, 0.66 * at.age - grain.y));
    let oak = vec3(0.27, 0.085, 0.018).lerp(vec3(0.5, 0.22, 0.055), grain.x);
    let silver = vec3(0.09, 0.055, 0.03).lerp(vec3(0.42, 0.33, 0.23), grain.x);
    let normal = (at.normal + at.chart[1] * (split_beside - split + faded * (grain.x - beside.x)))
        .normalize();
    Coat {
        normal,
        diffuse: maps.clamped("base-color", at.in_atlas).xyz()
            * oak.lerp(silver, faded)
            * (1.0 - 0.92 * split),
        specular: Vec3::splat(0.3 * (1.0 - faded)),
        exponent: 60.0,
        mirror: at.fresnel(0.04, normal) * (1.0 - faded),
        dullness: faded,
    }
}

fn rubber(at: &Point, maps: &Maps) -> Coat {
    let worn = maps.tiled("wear", 2.2 * at.on_chart);
    let base = maps.clamped("base-color", at.in_atlas).xyz()
        * Vec3::splat(0.56).lerp(vec3(0.36, 0.29, 0.19), at.age);
    let crazed = smoothstep(0.55, 1.0, at.age) * (1.0 - smoothstep(0.0, 0.35, worn.z));
    let dusty = 0.6 * smoothstep(0.15, 1.0, at.age * (0.2 + worn.w));
    Coat {
        normal: at.normal,
        diffuse: base.lerp(0.5 * DUST, dusty) * (1.0 - 0.7 * crazed),
        specular: Vec3::splat(0.08 * (1.0 - at.age)),
        exponent: 24.0,
        mirror: 0.5 * at.fresnel(0.04, at.normal) * (1.0 - at.age),
        dullness: 1.0,
    }
}

#[test]
fn the_tail_ages_first_and_each_material_ages_in_its_own_way() {
    let points = points();
    let ages = Errors::of(points.iter().map(|(.., at)| {
        let expected = 0.6 - 0.24 * (at.world.z / 2.2).clamp(-1.0, 1.0);
        (Vec3::splat(at.age), Vec3::splat(expected))
    }));
    assert!(ages.mean < 0.003, "{ages:?}");
    let mut rig = truck("", |_| {});
    rig.draw(0.0);
    let samples = rig.image("color").data;
    let maps = Maps::read(&rig);
    for (material, coat) in [paint, chrome, wood, rubber].into_iter().enumerate() {
        let own = points.iter().filter(|(_, its_own, _)| *its_own == material);
        assert_share_alike(
            97,
            own.map(|(index, _, at)| (samples[*index].xyz(), coat(at, &maps).shown(at, &maps))),
        );
    }
}
