//! The ogre as the GPU draws him. `subdivision.rs` has the proofs of the surface itself.

use crate::{
    measures::{median, shown_vector},
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, tonemap},
    taps::{pixel_of, tap, tapped},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::load_model, gpu::Pixels, prelude::*};

const SKIN: &str = "showcase/ogre/skin.frag";
const TO_LIGHT: Vec3 = vec3(-0.55, 0.62, 0.56);

#[test]
fn occlusion_is_a_half_at_the_foot_of_a_wall() {
    // A long floor with a row of control points at x = 0, and a wall just behind that row.
    let mut scene = shapes::surface(8, 4, |uv| vec3(uv.x - 0.5, 0.0, 4.0 * uv.y - 2.0));
    scene.append(&shapes::surface(24, 8, |uv| {
        vec3(-0.002, 0.6 - 0.65 * uv.y, 2.0 - 4.0 * uv.x)
    }));
    let mut rig = Rig::with(
        "ogre",
        [200, 100],
        "view=occlusion method=uniform level=2",
        |config| {
            config.inputs.model = as_model(&scene);
            config.camera = Camera::orbit(0.0, 90.0, 1.0).target(0.0, 0.0, 0.0);
        },
    );
    let picture = rig.draw(0.0);
    // The model is scaled by 1.35 / 2.087. Beside an endless wall, the share is (1 + cos of its
    // elevation) / 2.
    let openness = |x: f32| {
        let pixel = pixel_of(&rig, vec3(x * 0.647, 0.052, 0.0));
        picture.at(pixel.x as u32, pixel.y as u32).x
    };
    for x in [0.125_f32, 0.25, 0.375] {
        let expected = 0.5 + 0.5 * x / x.hypot(0.6);
        assert!(
            (openness(x) - expected).abs() < 0.04,
            "{} at {x}, for {expected}",
            openness(x)
        );
    }
    // At the foot itself, the drawn value is blended with the neighbours'; this is the control
    // point's own.
    let triangles = scene
        .triangles()
        .map(|corners| corners.map(|vertex| vertex.position))
        .collect();
    let foot =
        vkfx::showcase::ogre::art::occlusion::openness(triangles, &[(Vec3::ZERO, Vec3::Y)], 96)[0];
    assert!((foot - 0.5).abs() < 0.02, "{foot}");
}

#[test]
fn culling_drops_patches_but_changes_no_pixel() {
    for (camera, share) in [
        (Camera::orbit(20.0, 2.0, 5.2).target(0.0, 1.2, 0.0), 0.15),
        (Camera::orbit(-60.0, 20.0, 1.3).target(0.0, 2.0, 0.3), 0.4),
    ] {
        let mut rig = Rig::with("ogre", [240, 135], "tolerance=0.1", |config| {
            config.camera = camera
        });
        let culled = rig.draw(0.7);
        let report = |name| {
            rig.reports()
                .iter()
                .find(|report| report.0 == name)
                .unwrap()
                .1
        };
        assert!(
            report("culled patches") > share * report("patches"),
            "{:?}",
            rig.reports()
        );
        rig.set("cull=false").unwrap();
        // A side next to a culled patch may be divided less, which moves it within the tolerance.
        let errors = Errors::between(&culled, &rig.draw(0.7));
        assert!(errors.mean < 0.0003, "{errors:?}");
    }
}

#[test]
fn a_users_cube_of_quads_is_drawn_as_its_limit_surface() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cube.obj");
    let corners =
        (0..8).map(|index| format!("v {} {} {}\n", index & 1, index >> 1 & 1, index >> 2));
    std::fs::write(
        &path,
        corners.collect::<String>()
            + "f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 2 4 8 6\n",
    )
    .unwrap();
    let mut rig = Rig::with("ogre", [160, 120], "tolerance=0.1", |config| {
        config.inputs.model = Some(load_model(&path).unwrap().into());
        config.camera = Camera::orbit(30.0, 25.0, 3.0).target(0.0, 0.8, 0.0);
        // On the outline, multisampling shades at points outside the triangle, so those pixels are
        // marked and left out.
        let [x, y, z] = config.camera.eye().to_array();
        let is_grazing =
            format!("dot(normalize(normal), normalize(vec3({x}, {y}, {z}) - world)) < 0.25");
        let varyings = [(0, "vec3 world"), (1, "vec3 normal")];
        tap(
            config,
            SKIN,
            &varyings,
            &format!("{is_grazing} ? vec3(1000.0) : world"),
        );
    });
    let mut points = tapped(&rig.draw(0.0));
    points.retain(|(_, world)| world.x < 100.0);
    assert!(rig.reports().contains(&("patches", 6.0)));
    // Of a cube of half-side 1, the corners end at 1/2 on each axis and the faces' middles at
    // 68/81.
    let half_side = 1.35 / 3_f32.sqrt();
    let radii = points
        .iter()
        .map(|(_, world)| world.distance(Vec3::Y * (half_side + 0.02)) / half_side);
    let (least, most) = radii.fold((f32::MAX, 0.0_f32), |(least, most), radius| {
        (least.min(radius), most.max(radius))
    });
    assert!(
        points.len() > 4000
            && (least - 68.0 / 81.0).abs() < 0.005
            && (most - 0.75_f32.sqrt()).abs() < 0.005,
        "{least} to {most}"
    );
}

/// His chest and face fill the picture.
fn close_up() -> Rig {
    Rig::with("ogre", [200, 200], "", |config| {
        config.camera = Camera::orbit(25.0, 5.0, 1.5).target(0.0, 1.6, 0.2);
    })
}

fn shown(rig: &mut Rig, view: &str, bump_scale: f32) -> Pixels {
    rig.set(&format!("view={view}")).unwrap();
    rig.set(&format!("bump_scale={bump_scale}")).unwrap();
    rig.draw(0.0)
}

/// The pixels that show his skin: only there does the view change the colour.
fn skin_pixels(rig: &mut Rig) -> Vec<(u32, u32)> {
    let [color, normals] = ["color", "normals"].map(|view| shown(rig, view, 1.0));
    let on_skin = color
        .iter()
        .filter(|&(x, y, found)| found != normals.at(x, y));
    on_skin.map(|(x, y, _)| (x, y)).collect()
}

#[test]
fn the_bump_is_added_to_the_normal_in_the_tangent_plane() {
    let mut rig = close_up();
    let skin = skin_pixels(&mut rig);
    let normals = [0.0, 1.0, 3.0].map(|scale| shown(&mut rig, "normals", scale));
    let offsets = skin.iter().map(|&(x, y)| {
        let [smooth, once, thrice] = normals.each_ref().map(|image| shown_vector(image.at(x, y)));
        [once, thrice].map(|bumped| bumped / bumped.dot(smooth) - smooth)
    });
    let size = median(offsets.clone().map(|[once, _]| once.length()), 15_000);
    let error = median(
        offsets.map(|[once, thrice]| (thrice / 3.0).distance(once)),
        15_000,
    );
    assert!(size > 0.03 && error < 0.05 * size, "{size} {error}");
}

#[test]
fn the_skin_is_lit_by_its_bumped_normal_and_its_three_maps() {
    let mut rig = close_up();
    let skin = skin_pixels(&mut rig);
    let [lit, colors, normals, speculars, occlusion] =
        ["lit", "color", "normals", "specular", "occlusion"].map(|view| shown(&mut rig, view, 2.0));
    let mut sunlit = 0;
    let mut shaded = 0;
    for &(x, y) in &skin {
        let albedo = colors.at(x, y).xyz();
        let normal = shown_vector(normals.at(x, y)).normalize();
        let specular = speculars.at(x, y).x.sqrt();
        let openness = occlusion.at(x, y).x;
        let to_eye = -rig.ray(x, y).1;

        let facing = normal.dot(TO_LIGHT);
        let wrap = vec3(0.22, 0.08, 0.04);
        let exponent = 8.0 * 32f32.powf(specular);
        let halfway = normal.dot((TO_LIGHT + to_eye).normalize()).max(0.0);
        let highlight = halfway.powf(exponent) * specular * (0.25 + 0.012 * exponent);
        let diffuse = albedo * (facing + wrap).max(Vec3::ZERO) / (1.0 + wrap);
        let sun = vec3(1.75, 1.4, 1.0) * (diffuse + highlight * facing.max(0.0));
        let sky = vec3(0.1, 0.085, 0.06).lerp(vec3(0.24, 0.33, 0.43), 0.5 + 0.5 * normal.y);
        let grazing = 1.0 - normal.dot(to_eye).max(0.0);
        let to_mist = normal.dot(vec3(0.9, 0.6, -0.905).normalize());
        let rim = vec3(0.5, 0.8, 1.0)
            * smoothstep(-0.15, 0.7, to_mist)
            * ((0.35 + 1.1 * grazing) * albedo + 1.2 * specular * grazing * grazing);
        let ambient = (1.25 * albedo * sky + rim * openness) * openness;

        let is_drawn = |light: Vec3| tonemap(light).abs_diff_eq(lit.at(x, y).xyz(), 0.003);
        if is_drawn(ambient + sun * (0.6 + 0.4 * openness)) {
            sunlit += 1;
        } else if is_drawn(ambient) {
            shaded += 1;
        }
    }
    // The rest are the edges of shadows, and pixels that two patches share.
    assert!(
        sunlit + shaded > skin.len() * 85 / 100 && sunlit > skin.len() / 2 && shaded > 200,
        "of {}, {sunlit} are sunlit and {shaded} in his own shadow",
        skin.len()
    );
}

#[test]
fn a_ball_shades_the_road_where_rays_to_the_light_meet_it() {
    let with_model = |mesh: &Mesh| {
        Rig::with("ogre", [200, 150], "", |config| {
            config.inputs.model = as_model(mesh);
            config.camera = Camera::orbit(130.0, 60.0, 7.0).target(1.0, 0.0, -1.0);
        })
    };
    let mut rig = with_model(&shapes::sphere(1.0, 32));
    let ball = rig.draw(0.0);
    let clear = with_model(&shapes::cuboid(vec3(0.001, 1.0, 0.001), 1)).draw(0.0);
    let centre = Vec3::Y * 1.37;
    let lamp = vec3(0.0, 1.2, 0.1) + 14.0 * TO_LIGHT;
    let mut inside = Vec::new();
    let mut outside = Vec::new();
    for (x, y, found) in ball.iter() {
        let (eye, ray) = rig.ray(x, y);
        let on_road = eye - ray * eye.y / ray.y;
        let to_lamp = (on_road - centre, (lamp - on_road).normalize());
        if hit_sphere((eye - centre, ray), 1.4).is_some() {
            continue;
        }
        let kept = found.x / clear.at(x, y).x;
        if hit_sphere(to_lamp, 1.27).is_some() {
            inside.push(kept);
        } else if hit_sphere(to_lamp, 1.42).is_none() {
            outside.push(kept);
        }
    }
    let dark = inside.iter().filter(|&&kept| kept < 0.8).count();
    let untouched = outside.iter().filter(|&&kept| kept > 0.99).count();
    assert!(
        inside.len() > 1000
            && dark > inside.len() * 95 / 100
            && untouched > outside.len() * 99 / 100,
        "{dark} of {} are dark, and {untouched} of {} untouched",
        inside.len(),
        outside.len()
    );
}
