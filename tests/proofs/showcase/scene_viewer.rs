use crate::{
    bending_gltf::bending_gltf,
    raster::share_in_place,
    rig::{Errors, Rig},
};
use vkfx::kit::inputs::character::Playback;
use vkfx_framework::{
    content::{AlphaMode, Material, Node, Primitive, Transform},
    prelude::*,
};

fn reported(rig: &Rig, name: &str) -> f64 {
    rig.reports()
        .iter()
        .find(|report| report.0 == name)
        .unwrap()
        .1
}

#[test]
fn culling_and_state_sorting_change_the_counts_and_no_pixel() {
    let mut rig = Rig::new("scene-viewer", [160, 90], "inset=false");
    for camera in [
        rig.config().camera,
        Camera::orbit(-70.0, 5.0, 9.0)
            .target(0.0, 3.0, -3.0)
            .planes(3.0, 500.0),
    ] {
        rig.set_camera(camera);
        let mut frame = |cull: bool, sort: bool| {
            rig.set(&format!("cull={cull}"))
                .and_then(|()| rig.set(&format!("sort_state={sort}")))
                .unwrap();
            let counters = rig.capture(7.0).unwrap().counters();
            assert!(reported(&rig, "nodes") > 2000.0);
            (
                rig.image("output"),
                counters,
                reported(&rig, "culled nodes"),
            )
        };
        let both = frame(true, true);
        let unculled = frame(false, true);
        let unsorted = frame(true, false);
        assert_eq!(Errors::between(&both.0, &unculled.0).worst, 0.0);
        assert_eq!(Errors::between(&both.0, &unsorted.0).worst, 0.0);
        assert!(
            both.2 > 500.0
                && unculled.2 == 0.0
                && f64::from(unculled.1.draws - both.1.draws) >= both.2
        );
        assert_eq!(both.1.draws, unsorted.1.draws);
        assert!(
            unsorted.1.pipeline_binds > 10 * both.1.pipeline_binds,
            "{:?} {:?}",
            both.1,
            unsorted.1
        );
        assert!(unsorted.1.descriptor_binds > 10 * both.1.descriptor_binds);
    }
}

#[test]
fn blended_nodes_are_drawn_from_far_to_near() {
    // Two half-clear panes that only glow. The file lists the near one, which is red, first.
    let pane = |material| Primitive {
        mesh: shapes::quad(Vec2::ONE, 1),
        material,
        ..Primitive::default()
    };
    let glow = |emissive| {
        let color = vec4(0.0, 0.0, 0.0, 0.5);
        Material {
            color,
            emissive,
            metallic: 1.0,
            roughness: 1.0,
            alpha_mode: AlphaMode::Blend,
            ..Material::default()
        }
    };
    let node = |primitive, z| {
        let transform = Transform {
            translation: Vec3::Z * z,
            ..Transform::default()
        };
        Node {
            primitives: vec![primitive],
            transform,
            ..Node::default()
        }
    };
    let model = Model {
        nodes: vec![node(0, 0.1), node(1, -0.1)],
        primitives: vec![pane(0), pane(1)],
        materials: vec![glow(Vec3::X * 0.8), glow(Vec3::Y * 0.8)],
        ..Model::default()
    };
    let mut rig = Rig::with("scene-viewer", [32, 18], "inset=false", |config| {
        config.inputs.model = Some(model.into())
    });
    let sorted = rig.draw(0.0).at(16, 9).xyz();
    rig.set("sort_depth=false").unwrap();
    let swapped = sorted - rig.draw(0.0).at(16, 9).xyz();
    // On top, a pane gives half of its 0.8; underneath, a quarter.
    assert!(
        swapped.abs_diff_eq(vec3(0.2, -0.2, 0.0), 0.005),
        "{swapped}"
    );
}

#[test]
fn a_morphing_skinned_gltf_is_where_the_cpu_puts_it_and_is_not_culled_by_its_rest_box() {
    let model = bending_gltf(0.9);
    let mut playback = Playback::new(model.clone(), 0);
    let fit =
        Mat4::from_translation(Vec3::Z * -3.0) * Mat4::from_rotation_y(0.35) * playback.fit(12.0);
    let mesh = playback.mesh_at(1.0).transformed(fit);
    let tip = mesh
        .vertices
        .iter()
        .map(|vertex| vertex.position)
        .min_by(|a, b| a.x.total_cmp(&b.x))
        .unwrap();
    let mut rig = Rig::with("scene-viewer", [480, 320], "inset=false", |config| {
        config.inputs.model = Some(model)
    });
    // The second view holds only the end that has swung out of the box around the rest pose.
    for (target, fov) in [(mesh.bounds().center(), 35.0), (tip, 4.0)] {
        rig.set_camera(
            Camera::orbit(0.0, 20.0, 25.0)
                .target(target.x, target.y, target.z)
                .fov(fov)
                .planes(10.0, 60.0),
        );
        rig.draw(1.0);
        let share = share_in_place(&rig, &mesh);
        assert!(share > 0.9, "{share} at a field of {fov}");
    }
}
