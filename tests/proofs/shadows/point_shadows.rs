use crate::{
    rig::{Errors, Rig},
    tracer::{Faults, Tracer, dark_and_lit, uploaded},
};
use vkfx_framework::{gpu::Pixels, prelude::*};

/// The lantern at time 0.
fn swing() -> Mat4 {
    let lean =
        Quat::from_rotation_z(0.36 * 1.4f32.sin()) * Quat::from_rotation_x(0.18 * 1.4f32.cos());
    Mat4::from_rotation_translation(lean, Vec3::Y * 5.3) * Mat4::from_translation(Vec3::NEG_Y * 3.3)
}

/// A camera, what it shows with no light and with no shadows, and where rays find light.
struct Outlook {
    camera: Camera,
    extremes: [Pixels; 2],
    is_lit: Vec<Option<bool>>,
}

/// Three wide views from beside the lantern. Together they hold all six faces and both rims.
fn outlooks(rig: &mut Rig) -> Vec<Outlook> {
    let mut mesh = uploaded(rig, "rotunda");
    mesh.append(&uploaded(rig, "lantern").transformed(swing()));
    let tracer = Tracer::new(&mesh);
    let lamp = swing().w_axis.xyz();
    let mut faces = [0; 6];
    let outlook = |(yaw, pitch): (f32, f32)| {
        let mut camera = Camera::orbit(yaw, pitch, 0.1).fov(75.0);
        camera.target = lamp - camera.eye() * 8.0;
        rig.set_camera(camera);
        let extremes = dark_and_lit(rig, 0.0);
        let mut is_lit = Vec::new();
        for hit in tracer.look(rig, &extremes[0]) {
            let hit = hit.filter(|hit| hit.normal.dot((lamp - hit.point).normalize()) > 0.25);
            is_lit.push(hit.map(|hit| tracer.sees(&hit, lamp)));
            if let Some(away) = hit.map(|hit| hit.point - lamp) {
                let axis = away.abs().max_position();
                faces[2 * axis + usize::from(away[axis] < 0.0)] += 1;
            }
        }
        Outlook {
            camera,
            extremes,
            is_lit,
        }
    };
    let outlooks = [(45.0, 0.0), (225.0, 35.0), (225.0, -35.0)]
        .map(outlook)
        .into();
    assert!(faces.iter().all(|&pixels| pixels > 1000), "{faces:?}");
    outlooks
}

fn worst_faults(rig: &mut Rig, outlooks: &[Outlook], settings: &str) -> f32 {
    settings
        .split(' ')
        .for_each(|setting| rig.set(setting).unwrap());
    let faults = |outlook: &Outlook| {
        rig.set_camera(outlook.camera);
        Faults::of(&rig.draw(0.0), &outlook.extremes, &outlook.is_lit).worst()
    };
    let worst = outlooks.iter().map(faults).fold(0.0, f32::max);
    println!("{settings}: {worst}");
    worst
}

#[test]
fn shadows_equal_rays_in_all_six_directions_and_across_the_seams() {
    let mut rig = Rig::new("point-shadows", [200, 150], "");
    let outlooks = outlooks(&mut rig);
    for settings in [
        "method=six-passes",
        "method=multiview",
        "map_size=1024 method=paraboloids",
    ] {
        let wrong = worst_faults(&mut rig, &outlooks, settings);
        assert!(wrong < 0.01, "{settings}: {wrong}");
    }
    // Edges that stay straight put their shadows in the wrong places.
    assert!(worst_faults(&mut rig, &outlooks, "longest_edge=8") > 0.02);
}

#[test]
fn multiview_draws_the_same_picture_as_six_passes() {
    let [six, one] = ["six-passes", "multiview"].map(|method| {
        Rig::new(
            "point-shadows",
            [96, 54],
            &format!("method={method} map_size=128"),
        )
        .draw(1.0)
    });
    let errors = Errors::between(&six, &one);
    assert!(errors.mean < 1e-4, "{errors:?}");
}
