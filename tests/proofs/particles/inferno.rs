use crate::{
    dice::random4,
    measures::{Edge, bilinear, relative_error},
    rig::{Errors, Rig},
    sprites::{Glow, Sprite},
    taps::{blank, tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx::kit::models::terrain::{SIDE, maps::HEIGHT};
use vkfx_framework::{glam::IVec2, prelude::*};

#[test]
fn no_buffer_is_bound_and_both_expansions_agree() {
    let draw = |expansion: &str, has_flames: bool| {
        let mut rig = Rig::with(
            "inferno",
            [160, 90],
            &format!("expansion={expansion} particles=6"),
            |config| {
                blank(
                    config,
                    if has_flames {
                        &[]
                    } else {
                        &["particles/inferno/flame.frag"]
                    },
                )
            },
        );
        let counters = rig.capture(2.0).unwrap().counters();
        // The fourth draw is the tone map.
        assert!(
            counters.buffer_binds == 0 && counters.draws == 4 && counters.uploaded_bytes < 256,
            "{counters:?}"
        );
        rig.image("output")
    };
    let quads = draw("vertex-shader", true);
    let expansions = Errors::between(&quads, &draw("geometry-shader", true));
    let flames = Errors::between(&quads, &draw("vertex-shader", false));
    assert!(
        expansions.mean < 0.0005 && flames.mean > 0.02,
        "{expansions:?} {flames:?}"
    );
}

#[test]
fn the_strips_follow_the_height_map_through_its_compression() {
    let mut rig = Rig::with("inferno", [160, 90], "particles=1", |config| {
        config.camera.pitch = 60.0;
        tap(
            config,
            "particles/inferno/terrain.frag",
            &[(0, "vec3 world")],
            "world",
        );
        blank(config, &["particles/inferno/flame.frag"]);
    });
    rig.draw(0.0);
    let points = tapped(&rig.image("light"));
    let errors = Errors::of(
        points
            .iter()
            .map(|&(_, at)| (at, at.with_y(HEIGHT.sample(at.xz() / SIDE).x))),
    );
    // One step of an 8-bit map would be 0.035.
    assert!(errors.count > 14_000 && errors.mean < 0.03, "{errors:?}");
}

/// The place and the fierceness of the fire in one square of the grid.
fn fire_in(square: IVec2) -> (Vec2, f32) {
    let [x, z] = (square + 64).as_uvec2().to_array();
    let dice = random4([x, z, 0, 0]);
    let at = ((square.as_vec2() + 0.1 + 0.8 * dice.xy()) / 32.0 - 0.5) * SIDE;
    (at, 0.22 + 0.78 * dice.z.powi(3))
}

#[test]
fn every_flame_rises_turns_and_cools_from_its_two_numbers() {
    let time = 2.0;
    let mut rig = Rig::with("inferno", [480, 360], "particles=4", |config| {
        config.camera = Camera::orbit(10.0, 50.0, 7.0)
            .target(0.0, 1.0, 8.0)
            .fov(25.0);
        // A device filters the compressed heights to 8 bits, which would move a fire by pixels.
        let level = "vec3 groundAt(vec2 at) { return vec3(at.x, 1.0, at.y); }";
        config
            .shaders
            .edit("particles/inferno/ground.glsl", level.into());
        blank(
            config,
            &[
                "particles/inferno/terrain.frag",
                "particles/inferno/sky.frag",
            ],
        );
    });
    rig.draw(time.into());
    let [picture, depths, puffs] = ["light", "depth", "puffs"].map(|name| rig.image(name));
    let mut expected = Glow::dark(&picture);
    for (index, particle) in
        (0..1024).flat_map(|index| (0..4).map(move |particle| (index, particle)))
    {
        let (at, fierceness) = fire_in(UVec2::new(index % 32, index / 32).as_ivec2());
        let lives =
            time * 0.75 / fierceness.sqrt() + particle as f32 / 4.0 + (9.0 * at.x).rem_euclid(1.0);
        let spent = lives.fract();
        let heat = 1.0 - spent;
        let dice = random4([index, particle, lives as u32, 0]);
        let aside = (dice.xy() - 0.5) * (0.6 - 0.45 * spent) + vec2(0.22, 0.05) * spent * spent;
        let ground = vec3(at.x, 1.0, at.y);
        let center =
            ground + fierceness * vec3(aside.x, 0.12 + (0.7 + 0.8 * spent) * spent, aside.y);
        let turn = Vec2::from_angle(TAU * dice.z + 5.0 * (dice.w - 0.5) * spent);
        let size = vec2(0.85, 1.3) * fierceness * 0.42 * (1.0 - 0.62 * spent);
        let color = vec3(1.0, 0.09 + 0.5 * heat * heat, 0.003 + 0.05 * heat.powi(3));
        let clearness = 1.0 - smoothstep(4.0, 62.0, center.distance(rig.view().eye));
        let light = color * smoothstep(0.0, 0.12, spent) * heat * 15.0 / 4.0 * clearness;
        let cell = UVec2::new(particle % 2, particle / 2).as_vec2();
        let sprite = Sprite::facing(&rig, center, [turn * size, turn.perp() * size]);
        for at in sprite.seen_pixels(&rig, &depths) {
            let puff = bilinear(&puffs, (cell + 0.5 + 0.5 * at.corner) / 2.0, Edge::Clamp);
            expected.add(at.x, at.y, light * 3.5 * (puff.w * puff.y).powi(2));
        }
    }
    let error = expected.error(&picture, 8);
    // The device reads the puffs from smaller levels, which have lost their brightest specks.
    assert!(error < 0.1, "{error}");
}

#[test]
fn the_ground_finds_the_fires_again_and_flickers_with_them() {
    let time = 2.0;
    let mut rig = Rig::with("inferno", [160, 120], "particles=1", |config| {
        config.camera.pitch = 60.0;
        let varyings = [(1, "float firelight"), (2, "vec3 towards")];
        tap(
            config,
            "particles/inferno/terrain.frag",
            &varyings,
            "vec3(firelight, towards.xz)",
        );
        blank(config, &["particles/inferno/flame.frag"]);
    });
    rig.draw(time.into());
    let at_vertex = |vertex: Vec2| {
        let nearest = (vertex / 5.0 - 0.5).floor().as_ivec2();
        let from_fire = |step| {
            let (at, fierceness) = fire_in(nearest + step);
            let to_fire = at - (vertex / 160.0 - 0.5) * SIDE;
            let flicker =
                1.0 + 0.2 * (11.0 * time + 40.0 * at.x).sin() * (7.0 * time + 30.0 * at.y).sin();
            let towards = to_fire.extend(0.35).normalize();
            fierceness
                * flicker
                * (-3.0 * to_fire.length_squared()).exp()
                * vec3(1.0, towards.x, towards.y)
        };
        [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE]
            .into_iter()
            .map(from_fire)
            .sum::<Vec3>()
    };
    let depths = rig.image("depth");
    let error = relative_error(
        tapped(&rig.image("light"))
            .into_iter()
            .map(|(pixel, found)| {
                let [x, y] = pixel.as_uvec2().to_array();
                let in_cells = (rig.unproject(x, y, depths.at(x, y).x).xz() / SIDE + 0.5) * 160.0;
                // A strip cuts each cell from its (0, 1) corner to its (1, 0).
                let is_far_half = in_cells.fract_gl().element_sum() > 1.0;
                let (corner, step) = if is_far_half {
                    (in_cells.floor() + 1.0, -1.0)
                } else {
                    (in_cells.floor(), 1.0)
                };
                let share = (in_cells - corner).abs();
                let expected = at_vertex(corner) * (1.0 - share.element_sum())
                    + at_vertex(corner + Vec2::X * step) * share.x
                    + at_vertex(corner + Vec2::Y * step) * share.y;
                (found, expected)
            }),
    );
    assert!(error < 0.02, "{error}");
}
