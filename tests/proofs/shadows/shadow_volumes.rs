use crate::{
    probe::as_model,
    rig::{Rig, tonemap},
    tracer::{Tracer, settled, uploaded},
};
use vkfx_framework::{prelude::*, runner::Config};

const SIZE: [u32; 2] = [192, 108];
const TIME: f32 = 1.0;

fn lights() -> [Vec3; 3] {
    let around = Vec2::from_angle(0.7 + 0.4 * TIME) * vec2(1.8, 2.5) + Vec2::Y * 0.5;
    [
        vec3(around.x, 1.45, around.y),
        vec3(-4.2, 1.7, 1.6 * (0.5 * TIME).cos()),
        vec3(3.9, 0.9, -3.0 * (0.45 * TIME).cos()),
    ]
}

/// The final colours that shadow rays give, away from edges: the sum of the lights that each point sees.
struct Truth {
    rig: Rig,
    colors: Vec<(usize, Vec3)>,
}

impl Truth {
    fn new(light_count: usize, adjust: impl FnOnce(&mut Config)) -> Self {
        // With several samples there is no smoothing pass to mix neighbours.
        let mut rig = Rig::with(
            "shadow-volumes",
            SIZE,
            "method=no-shadows multisample=true",
            adjust,
        );
        let with_lights = |count| {
            rig.set(&format!("lights={count}")).unwrap();
            rig.draw(TIME.into());
            rig.image("light")
        };
        let sums: Vec<_> = (0..=light_count).map(with_lights).collect();
        let tracer = Tracer::new(&uploaded(&rig, "crypt"));
        let class = |(x, y, _)| {
            let (eye, direction) = rig.ray(x, y);
            let is_in_halo = lights().iter().any(|&light| {
                (light - eye).reject_from(direction).length() < 0.75
                    && direction.dot(light - eye) > 0.0
            });
            let hit = tracer
                .trace((eye, direction), f32::MAX)
                .filter(|_| !is_in_halo)?;
            Some((
                lights().map(|light| tracer.sees(&hit, light)),
                (hit.normal * 8.0).round(),
            ))
        };
        let classes: Vec<_> = sums[0].iter().map(class).collect();
        let color = |(index, (sees, _)): (usize, ([bool; 3], Vec3))| {
            let sum = |count: usize| sums[count].data[index].xyz();
            let added: Vec3 = (0..light_count)
                .filter(|&light| sees[light])
                .map(|light| sum(light + 1) - sum(light))
                .sum();
            (index, tonemap(sum(0) + added))
        };
        let colors: Vec<_> = settled(&classes, SIZE[0]).into_iter().map(color).collect();
        assert!(colors.len() > 5000, "{} pixels", colors.len());
        Self { rig, colors }
    }

    fn share_wrong(&mut self, settings: &str) -> f32 {
        for setting in settings.split(' ') {
            self.rig.set(setting).unwrap();
        }
        let picture = self.rig.draw(TIME.into());
        let is_right = |&&(index, color): &&(usize, Vec3)| {
            picture.data[index].xyz().distance(color) < 0.003 + 0.06 * color.length()
        };
        1.0 - self.colors.iter().filter(is_right).count() as f32 / self.colors.len() as f32
    }
}

#[test]
fn three_lights_add_up_where_rays_reach_them_by_every_silhouette() {
    let mut truth = Truth::new(3, |_| {});
    assert!(truth.share_wrong("method=no-shadows") > 0.2);
    for silhouette in ["vertex-shader", "geometry-shader", "cpu"] {
        let wrong = truth.share_wrong(&format!("method=depth-fail silhouette={silhouette}"));
        assert!(wrong < 0.005, "{silhouette}: {wrong}");
    }
}

#[test]
fn depth_pass_is_right_until_the_eye_enters_a_volume() {
    let mut outside = Truth::new(1, |_| {});
    let wrong = outside.share_wrong("method=depth-pass silhouette=geometry-shader");
    assert!(wrong < 0.005, "{wrong}");

    // Straight behind a column, as the first light sees it.
    let column = vec3(-2.6, 1.45, 0.6);
    let eye = column + (column - lights()[0]).normalize() * 1.8;
    let mut inside = Truth::new(1, |config| {
        config.camera = Camera::orbit(-45.0, 15.0, 1.0).fov(60.0);
        config.camera.target = eye - config.camera.eye();
    });
    let wrong = ["method=depth-pass", "method=depth-fail"].map(|method| inside.share_wrong(method));
    assert!(wrong[0] > 0.3 && wrong[1] < 0.005, "{wrong:?}");
}

#[test]
fn an_open_sheet_casts_a_shadow_whichever_way_it_faces() {
    let sheet = shapes::surface(6, 6, |uv| vec3(uv.x, 1.0 - uv.y, 0.15 * (uv.x * TAU).sin()));
    for sheet in [sheet.clone(), sheet.flipped()] {
        let mut truth = Truth::new(1, |config| config.inputs.model = as_model(&sheet));
        let wrong = truth.share_wrong("method=depth-fail");
        assert!(wrong < 0.005, "{wrong}");
    }
}
