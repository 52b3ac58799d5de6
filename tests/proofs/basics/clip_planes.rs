use crate::{
    measures::{assert_alike, median},
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, tonemap},
    studio::Finish,
    subjects::{PAINT, painted_ball},
};
use vkfx_framework::prelude::*;

#[test]
fn what_survives_is_in_front_of_every_plane_and_the_methods_agree() {
    let planes = [
        vec4(0.6, 0.0, -0.8, 0.55),
        vec4(-0.6, -0.8, 0.0, 0.6),
        vec4(0.0, 1.0, 0.0, 0.6),
        vec4(-0.96, 0.28, 0.0, 0.65),
    ];
    let [discarded, clipped] = ["discard", "clip-distance"].map(|method| {
        let mut rig = Rig::with(
            "clip-planes",
            [480, 320],
            &format!("method={method} count=4 hoops=false"),
            |config| config.inputs.model = as_model(&shapes::sphere(1.0, 48)),
        );
        let picture = rig.draw(0.0);
        let points: Vec<_> = rig
            .image("depth")
            .iter()
            .filter(|pixel| pixel.2.x < 1.0)
            .map(|(x, y, depth)| rig.unproject(x, y, depth.x).extend(1.0))
            .collect();
        for plane in planes {
            // The surface reaches each plane, and stops there, to within a pixel or two.
            let nearest = points
                .iter()
                .map(|point| plane.dot(*point))
                .fold(f32::MAX, f32::min);
            assert!(nearest.abs() < 0.03, "{method}: {nearest} from {plane}");
        }
        picture
    });
    assert!(Errors::between(&discarded, &clipped).mean < 0.004);
}

#[test]
fn the_cut_shows_a_darker_inside_and_is_edged_with_its_planes_colour() {
    let plane = vec4(0.6, 0.0, -0.8, 0.55);
    for method in ["discard", "clip-distance"] {
        let settings = format!("method={method} count=1 hoops=false");
        let mut rig = Rig::with("clip-planes", [300, 200], &settings, painted_ball);
        let picture = rig.draw(0.0);
        let mut surfaces = Vec::new();
        let mut edge = Vec::new();
        for (x, y, found) in picture.iter() {
            let (eye, ray) = rig.ray(x, y);
            let Some(near) = hit_sphere((eye, ray), 1.0).filter(|near| near.dot(ray) < -0.5) else {
                continue;
            };
            let far = near - 2.0 * near.dot(ray) * ray;
            match plane.dot(near.extend(1.0)) {
                0.06.. => surfaces.push((
                    found.xyz(),
                    Finish::paint(0.9 * PAINT, 0.25).shown(near, ray),
                )),
                0.007..0.012 => {
                    edge.push(found.xyz().distance(tonemap(1.3 * vec3(0.05, 0.8, 1.0))))
                }
                ..-0.02 => surfaces.push((
                    found.xyz(),
                    Finish::paint(0.35 * PAINT, 0.25).shown(-far, ray),
                )),
                _ => {}
            }
        }
        assert_alike(surfaces);
        assert!(median(edge, 50) < 0.02, "{method}");
    }
}
