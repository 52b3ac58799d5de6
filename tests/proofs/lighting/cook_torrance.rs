use crate::{
    directions::{code, coded_environment},
    measures::assert_share_alike,
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, tonemap},
    subjects::Ball,
};
use vkfx_framework::{gpu::Pixels, prelude::*};

const GOLD: Vec3 = vec3(1.0, 0.71, 0.29);

/// Dull gold on a sphere, which sweeps the angles, against `expected` of the normal and the vector
/// to the eye.
fn errors(settings: &str, expected: impl Fn(Vec3, Vec3) -> Vec3) -> Errors {
    let mut rig = Rig::with(
        "cook-torrance",
        [180, 120],
        &format!("material=dull-gold {settings}"),
        |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 256));
            config.inputs.environment = Some(
                Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, |_| Vec4::splat(0.7))
                    .with_mips()
                    .into(),
            );
            config.camera = Camera::orbit(10.0, 10.0, 3.0).fov(42.0);
        },
    );
    let picture = rig.draw(0.0);
    Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let normal = hit_sphere(rig.ray(x, y), 1.0)?;
        let to_eye = -rig.ray(x, y).1;
        (normal.dot(to_eye) > 0.25).then(|| (found.xyz(), tonemap(expected(normal, to_eye))))
    }))
}

fn fresnel(n_v: f32) -> Vec3 {
    GOLD + (1.0 - GOLD) * (1.0 - n_v).powi(5)
}

#[test]
fn the_lamps_equal_the_unrearranged_equation() {
    let diffuse = GOLD * GOLD * 0.3;
    let m = 0.38f32;
    let expected = |normal: Vec3, to_eye: Vec3| {
        let lamp = |position: Vec3| {
            let to_light = (position - normal).normalize();
            let halfway = (to_light + to_eye).normalize();
            let n_l = normal.dot(to_light);
            let n_v = normal.dot(to_eye);
            let n_h = normal.dot(halfway).min(1.0);
            let v_h = to_eye.dot(halfway);
            let d = (-(n_h.acos().tan() / m).powi(2)).exp() / (4.0 * m * m * n_h.powi(4));
            let g = 1f32.min(2.0 * n_h * n_v / v_h).min(2.0 * n_h * n_l / v_h);
            if n_l > 0.0 {
                diffuse * n_l + fresnel(n_v) * d * g / (PI * n_v)
            } else {
                Vec3::ZERO
            }
        };
        0.1 * diffuse
            + vec3(1.0, 0.9, 0.75) * lamp(vec3(-1.5, 0.7, 0.6))
            + vec3(0.65, 0.8, 1.0) * lamp(vec3(1.6, 0.2, 0.5))
    };
    for method in ["per-pixel", "per-vertex"] {
        let errors = errors(
            &format!("mode=cook-torrance-lights method={method}"),
            expected,
        );
        assert!(
            errors.count > 7000 && errors.mean < 0.001 && errors.worst < 0.02,
            "{method}: {errors:?}"
        );
    }
}

#[test]
fn the_cube_map_is_tinted_and_grows_towards_the_rim_but_phong_s_does_not() {
    let metal = errors("mode=cook-torrance-cube", |normal, to_eye| {
        0.7 * 0.2 * fresnel(normal.dot(to_eye)) / normal.dot(to_eye)
    });
    let phong = errors("mode=phong-cube", |_, _| Vec3::splat(0.7 * 0.2));
    assert!(
        metal.worst < 0.01 && phong.worst < 0.001,
        "{metal:?} {phong:?}"
    );
}

#[test]
fn paused_lamps_stay_where_they_are_and_go_on_from_there() {
    let ball = || {
        Rig::with("cook-torrance", [96, 64], "material=dull-gold", |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 256));
        })
    };
    let mut running = ball();
    let [at_two, at_three] = [2.0, 3.0].map(|time| running.draw(time));
    assert!(Errors::between(&at_two, &at_three).mean > 0.01);

    let mut rig = ball();
    rig.draw(2.0);
    rig.set("pause_lights=true").unwrap();
    let size = rig.config().size;
    rig.resize(size).unwrap();
    // The ball turns on, which moves the pixels of its outline.
    let assert_same = |a: Pixels, b: Pixels| {
        assert_share_alike(
            90,
            a.data.iter().zip(b.data).map(|(a, b)| (a.xyz(), b.xyz())),
        );
    };
    assert_same(rig.draw(7.0), at_two);
    rig.set("pause_lights=false").unwrap();
    assert_same(rig.draw(8.0), at_three);
}

#[test]
fn phongs_lamps_and_the_mirrored_room_add_up() {
    let diffuse = GOLD * GOLD * 0.3;
    let lamps = [
        (vec3(-1.5, 0.7, 0.6), vec3(1.0, 0.9, 0.75)),
        (vec3(1.6, 0.2, 0.5), vec3(0.65, 0.8, 1.0)),
    ];
    for method in ["per-pixel", "per-vertex"] {
        let settings = format!("material=dull-gold mode=phong-both method={method}");
        let mut rig = Rig::with("cook-torrance", [150, 100], &settings, |config| {
            coded_environment(config);
            config.inputs.model = as_model(&shapes::sphere(1.0, 256));
            config.camera.distance = 3.0;
        });
        let picture = rig.draw(0.0);
        let pixels = Ball::UNIT.pixels(&rig, &picture);
        // The highlight is cut off sharply where a lamp sets.
        assert_share_alike(
            97,
            pixels.iter().map(|at| {
                let lit = lamps.map(|(lamp, color)| {
                    let to_light = (lamp - at.point).normalize();
                    let facing = at.normal.dot(to_light);
                    let alignment = at.normal.dot((to_light - at.incident).normalize()).max(0.0);
                    color
                        * (diffuse * facing + alignment.powf(2.0 / (0.38 * 0.38)))
                        * f32::from(facing > 0.0)
                });
                let room = 0.2 * code(at.incident.reflect(at.normal));
                (at.found, tonemap(0.1 * diffuse + lit[0] + lit[1] + room))
            }),
        );
    }
}
