use crate::{
    directions::png,
    measures::{Edge, assert_alike, bilinear},
    rig::{Rig, tonemap},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

const WIDTH: i32 = 48;
const HEIGHT: i32 = 27;

fn board(settings: &str) -> Rig {
    Rig::new(
        "game-of-life",
        [96, 54],
        &format!("columns={WIDTH} rate=60 {settings}"),
    )
}

fn cells_at(rig: &mut Rig, tick: u32) -> Vec<bool> {
    rig.draw(f64::from(tick) / 60.0);
    rig.image("cells")
        .data
        .iter()
        .map(|cell| cell.xyz().max_element() > 0.215)
        .collect()
}

fn after(
    generations: u32,
    first: Vec<bool>,
    wrap: bool,
    lives: fn(bool, usize) -> bool,
) -> Vec<bool> {
    (0..generations).fold(first, |cells, _| {
        let at = |x: i32, y: i32| {
            (wrap || (0..WIDTH).contains(&x) && (0..HEIGHT).contains(&y))
                && cells[(y.rem_euclid(HEIGHT) * WIDTH + x.rem_euclid(WIDTH)) as usize]
        };
        let next = |x, y| {
            lives(
                at(x, y),
                (0..9)
                    .filter(|&n| n != 4 && at(x + n % 3 - 1, y + n / 3 - 1))
                    .count(),
            )
        };
        (0..WIDTH * HEIGHT)
            .map(|index| next(index % WIDTH, index / WIDTH))
            .collect()
    })
}

fn conway(is_alive: bool, neighbours: usize) -> bool {
    neighbours == 3 || is_alive && neighbours == 2
}

#[test]
fn two_hundred_generations_equal_a_cpu_life() {
    for method in ["render-passes", "compute"] {
        for wrap in [true, false] {
            let mut rig = board(&format!("method={method} wrap={wrap}"));
            let expected = after(200, cells_at(&mut rig, 0), wrap, conway);
            assert!(expected.iter().filter(|&&is_alive| is_alive).count() > 20);
            assert!(cells_at(&mut rig, 200) == expected, "{method}, wrap={wrap}");
        }
    }
}

#[test]
fn a_glider_wraps_around_both_edges() {
    let mut rig = board("start=glider");
    let first = cells_at(&mut rig, 0);
    let last = cells_at(&mut rig, 4 * 30);
    let moved = |index: i32| {
        first[((index / WIDTH - 30).rem_euclid(HEIGHT) * WIDTH + (index - 30).rem_euclid(WIDTH))
            as usize]
    };
    assert_eq!(last.iter().filter(|&&is_alive| is_alive).count(), 5);
    assert!(last == (0..WIDTH * HEIGHT).map(moved).collect::<Vec<_>>());
}

#[test]
fn a_users_rules_image_sets_the_rules_and_the_colours() {
    let lives: fn(bool, usize) -> bool =
        |is_alive, neighbours| neighbours == 3 || is_alive && [2, 8].contains(&neighbours);
    let file = png(9, 3, |x, y| {
        if lives(y == 2, x as usize) {
            [255, 0, 0]
        } else {
            [0, 0, 40]
        }
    });
    let mut rig = board("");
    rig.set(&format!("rules_image={}", file.path().display()))
        .unwrap();
    let expected = after(20, cells_at(&mut rig, 0), true, lives);
    assert!(cells_at(&mut rig, 20) == expected);
    assert!(
        rig.image("cells")
            .data
            .iter()
            .all(|cell| cell.y == 0.0 && (cell.x == 1.0 || cell.z > 0.0))
    );
}

#[test]
fn a_rules_image_of_the_wrong_shape_is_refused() {
    let file = png(2, 8, |_, _| [0; 3]);
    let setting = format!("rules_image={}", file.path().display());
    let error = Rig::try_with("game-of-life", [8, 8], "", |config| {
        config.set(&setting).unwrap()
    })
    .err()
    .unwrap();
    let message = format!("{error:#}");
    assert!(
        message.contains(".png is 2×8") && message.contains("at least 8×2"),
        "{message}"
    );
}

#[test]
fn paused_it_steps_once_when_asked_and_can_be_drawn_on() {
    let mut rig = board("paused=true start=glider");
    let first = cells_at(&mut rig, 5);
    rig.set("step=true").unwrap();
    let mut expected = after(1, first, true, conway);
    assert!(cells_at(&mut rig, 10) == expected);

    rig.pointer = Some(vec2(10.5 / WIDTH as f32, 5.5 / HEIGHT as f32));
    for offset in [0, 1, WIDTH, WIDTH + 1] {
        expected[(5 * WIDTH + 10 + offset) as usize] = true;
    }
    assert!(cells_at(&mut rig, 11) == expected);
    rig.resize(vk::Extent2D {
        width: 40,
        height: 70,
    })
    .unwrap();
    rig.pointer = None;
    assert!(
        cells_at(&mut rig, 12) == expected,
        "a resize lost the drawing"
    );
}

#[test]
fn each_cell_is_a_lamp_with_a_halo_and_a_dead_one_cools() {
    // A cell is 15 pixels wide.
    let mut rig = Rig::new(
        "game-of-life",
        [720, 405],
        &format!("columns={WIDTH} rate=60"),
    );
    rig.draw(19.0 / 60.0);
    let before = rig.image("cells");
    let picture = rig.draw(20.0 / 60.0);
    let cells = rig.image("cells");
    let background = vec3(0.002, 0.002, 0.006);
    let mut pairs = Vec::new();
    for (x, y, cell) in cells.iter() {
        let brightness = cell.xyz().max_element();
        let afterglow = if brightness > 0.215 {
            1.0
        } else {
            (0.93 * before.at(x, y).w - 0.004).max(0.0)
        };
        assert!((cell.w - afterglow).abs() < 0.004, "{cell} at {x}, {y}");
        let ember = vec3(0.005, 0.006, 0.016)
            + vec3(0.03, 0.008, 0.11) * cell.w
            + vec3(0.3, 0.01, 0.02) * cell.w.powi(4);
        let lamp = 1.22 * cell.xyz() + ember * (1.0 - brightness);
        pairs.push((
            picture.at(15 * x + 7, 15 * y + 7).xyz(),
            tonemap(background + lamp),
        ));

        // The corner pixel is outside the lamp, and 0.5 pixel from the point that four cells share.
        let share = smoothstep(0.0, 1.0, 0.5 + 0.5 / 15.0 + 0.01);
        let uv = (vec2(x as f32, y as f32) - 0.5 + share) / vec2(WIDTH as f32, HEIGHT as f32);
        let halo = 0.22 * bilinear(&cells, uv, Edge::Repeat).xyz();
        pairs.push((picture.at(15 * x, 15 * y).xyz(), background + halo));
    }
    assert_alike(pairs);
}
