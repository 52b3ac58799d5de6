use crate::{
    measures::{Edge, bilinear},
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::{
    glam::{IVec2, ivec2},
    gpu::Pixels,
    prelude::*,
};

const GRID: IVec2 = ivec2(48, 27);
const STEP: f32 = 1.0 / 60.0;

/// Two pixels to a cell, as the dye has.
fn tunnel(settings: &str) -> Rig {
    Rig::new("fluid", [96, 54], &format!("columns=48 {settings}"))
}

fn at(field: &Pixels, cell: IVec2) -> Vec4 {
    let cell = cell.clamp(
        IVec2::ZERO,
        ivec2(field.width as i32, field.height as i32) - 1,
    );
    field.at(cell.x as u32, cell.y as u32)
}

fn field_of(like: &Pixels, value: impl Fn(IVec2) -> Vec2) -> Pixels {
    let mut field = like.clone();
    field.data = like
        .iter()
        .map(|(x, y, _)| value(ivec2(x as i32, y as i32)).extend(0.0).extend(0.0))
        .collect();
    field
}

fn flow(velocity: &Pixels, point: Vec2) -> Vec2 {
    let component = |axis: usize| {
        bilinear(
            velocity,
            (point + 0.5 * Vec2::AXES[axis]) / GRID.as_vec2(),
            Edge::Clamp,
        )[axis]
    };
    vec2(component(0), component(1))
}

/// The middle of a cell's left face or top face.
fn face(cell: IVec2, axis: usize) -> Vec2 {
    cell.as_vec2() + 0.5 * Vec2::AXES[1 - axis]
}

fn per_face(value: impl Fn(usize) -> f32) -> Vec2 {
    vec2(value(0), value(1))
}

fn is_air(cell: IVec2) -> bool {
    (cell.as_vec2() + 0.5).distance(vec2(0.27, 0.51) * GRID.as_vec2()) >= 0.15 * 27.0
}

fn divergence(velocity: &Pixels, cell: IVec2) -> f32 {
    (0..2)
        .map(|axis| (at(velocity, cell + IVec2::AXES[axis]) - at(velocity, cell))[axis])
        .sum()
}

fn is_inner(cell: IVec2) -> bool {
    cell.cmpgt(IVec2::ZERO).all() && cell.cmplt(GRID - 1).all()
}

fn next_velocity(velocity: &Pixels, pressure: &Pixels, dye: &Pixels) -> Pixels {
    let advected = field_of(velocity, |cell| {
        per_face(|axis| {
            flow(
                velocity,
                face(cell, axis) - STEP * flow(velocity, face(cell, axis)),
            )[axis]
        })
    });
    let rise =
        |field: &Pixels, cell, axis: usize| at(field, cell) - at(field, cell - IVec2::AXES[axis]);
    let curl = field_of(velocity, |cell| {
        Vec2::X * (rise(&advected, cell, 0).y - rise(&advected, cell, 1).x)
    });
    let confining = |corner: IVec2| {
        let uphill = per_face(|axis| {
            at(&curl, corner + IVec2::AXES[axis]).x.abs()
                - at(&curl, corner - IVec2::AXES[axis]).x.abs()
        });
        (uphill / (uphill.length() + 1.0))
            .extend(0.0)
            .cross(Vec3::Z * at(&curl, corner).x)
            * 9.0
    };
    let open =
        |cell: IVec2| per_face(|axis| f32::from(is_air(cell) && is_air(cell - IVec2::AXES[axis])));
    let forced = field_of(velocity, |cell| {
        let warmth = bilinear(dye, face(cell, 1) / GRID.as_vec2(), Edge::Clamp).w;
        let force = per_face(|axis| {
            confining(cell).midpoint(confining(cell + IVec2::AXES[1 - axis]))[axis]
        }) - Vec2::Y * 0.9 * 27.0 * warmth;
        open(cell)
            * if cell.x < 2 {
                Vec2::X * 0.6 * 27.0
            } else {
                at(&advected, cell).xy() + STEP * force
            }
    });
    let relax = |pressure: Pixels, _| {
        field_of(&pressure, |cell| {
            let neighbours = || {
                [IVec2::X, IVec2::Y, -IVec2::X, -IVec2::Y]
                    .into_iter()
                    .map(|step| cell + step)
                    .filter(|&other| is_air(other))
            };
            let balanced = (neighbours()
                .map(|other| at(&pressure, other).x)
                .sum::<f32>()
                - divergence(&forced, cell))
                / neighbours().count() as f32;
            if is_inner(cell) && is_air(cell) {
                Vec2::X * balanced
            } else {
                Vec2::ZERO
            }
        })
    };
    let pressure = (0..16).fold(pressure.clone(), relax);
    field_of(velocity, |cell| {
        open(cell) * (at(&forced, cell).xy() - per_face(|axis| rise(&pressure, cell, axis).x))
    })
}

/// Catmull-Rom across and then down, each held between its middle values.
fn dye_at(dye: &Pixels, point: Vec2) -> Vec4 {
    let place = 2.0 * point - 0.5;
    let curve = |values: [Vec4; 4], t: f32| {
        shapes::spline(&values, (1.0 + t) / 3.0)
            .clamp(values[1].min(values[2]), values[1].max(values[2]))
    };
    let row = |y| {
        curve(
            [-1, 0, 1, 2].map(|x| at(dye, place.floor().as_ivec2() + ivec2(x, y))),
            place.fract_gl().x,
        )
    };
    curve([-1, 0, 1, 2].map(row), place.fract_gl().y)
}

#[test]
fn one_step_equals_the_cpus_down_to_the_picture() {
    for method in ["fragment", "compute"] {
        let mut rig = tunnel(&format!("method={method} obstacle=0.15"));
        rig.draw(0.4);
        let [velocity, pressure, dye] = ["velocity", "pressure", "dye"].map(|name| rig.image(name));
        let picture = rig.draw(0.4 + 1.0 / 60.0);
        let velocity = next_velocity(&velocity, &pressure, &dye);
        let errors = Errors::between(&rig.image("velocity"), &velocity);
        assert!(errors.worst < 1e-3, "{method}: {errors:?}");

        let pair = |(x, y, found): (u32, u32, Vec4)| {
            let point = (vec2(x as f32, y as f32) + 0.5) / 2.0;
            let smoke = dye_at(&dye, point - STEP * flow(&velocity, point)).xyz();
            let is_free = point.x > 3.0 && point.distance(vec2(0.27, 0.51) * GRID.as_vec2()) > 5.2;
            is_free.then(|| {
                (
                    found.xyz(),
                    tonemap(vec3(0.004, 0.005, 0.012) + 1.12 * smoke * smoke.element_sum()),
                )
            })
        };
        let errors = Errors::of(picture.iter().filter_map(pair));
        assert!(errors.worst < 0.003, "{method}: {errors:?}");
    }
}

#[test]
fn projection_cuts_the_divergence() {
    let cuts = [16, 128].map(|iterations| {
        let mut rig = tunnel(&format!("iterations={iterations} method=compute"));
        rig.draw(0.3);
        let [before, after] = ["forced", "velocity"].map(|name| {
            let velocity = rig.image(name);
            let cells = velocity
                .iter()
                .map(|(x, y, _)| ivec2(x as i32, y as i32))
                .filter(|&cell| is_inner(cell));
            cells
                .map(|cell| divergence(&velocity, cell).powi(2))
                .sum::<f32>()
                .sqrt()
        });
        before / after
    });
    println!("cut by {cuts:?}");
    assert!(cuts[0] > 12.0 && cuts[1] > 300.0, "{cuts:?}");
}

#[test]
fn a_uniform_flow_carries_dye_at_its_own_speed() {
    // 27 pixels in half a second, which is no whole number in a step.
    let mut rig = tunnel("wind=1 buoyancy=0 confinement=0 obstacle=0");
    let (before, after) = (rig.draw(0.0), rig.draw(0.5));
    let error_at = |shift: u32| {
        Errors::of(
            after
                .iter()
                .filter(|&(x, ..)| x >= 36)
                .map(|(x, y, found)| (found.xyz(), before.at(x - shift, y).xyz())),
        )
        .mean
    };
    assert!(
        error_at(27) < 0.003 && error_at(27) < 0.4 * error_at(26).min(error_at(28)),
        "{:?}",
        [26, 27, 28].map(error_at)
    );
}

#[test]
fn the_pointer_drags_the_air_with_it() {
    let mut rig = tunnel("wind=0 buoyancy=0 obstacle=0");
    for step in 0..4u8 {
        rig.pointer = Some(vec2(0.5, 0.4 + 0.03 * f32::from(step)));
        rig.draw(f64::from(step + 1) / 60.0);
    }
    // It moves at 0.03 × 27 × 60 = 48.6 cells a second.
    let air = rig.image("forced").at(24, 13).xy();
    assert!((44.0..49.0).contains(&air.y) && air.x.abs() < 2.0, "{air}");
}
