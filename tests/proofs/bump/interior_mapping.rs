use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

const SIZE: [u32; 2] = [192, 128];

#[test]
fn mapped_rooms_equal_rooms_of_triangles_from_every_side() {
    let mut rigs = ["mapping", "geometry"].map(|method| {
        Rig::new(
            "interior-mapping",
            [288, 192],
            &format!("method={method} sway=false depth=3"),
        )
    });
    let cameras = [
        Camera::orbit(30.0, 20.0, 7.0).target(2.0, 13.5, 0.0),
        Camera::orbit(-40.0, -20.0, 7.0).target(-6.0, 10.5, 0.0),
        Camera::orbit(70.0, 5.0, 14.0).target(8.0, 13.5, -6.0),
        Camera::orbit(215.0, 10.0, 16.0).target(-10.0, 23.0, -14.0),
    ];
    for camera in cameras {
        let [mapped, built] = rigs.each_mut().map(|rig| {
            rig.set_camera(camera);
            rig.draw(0.0)
        });
        // Triangles' edges are multisampled, and traced ones are not.
        let differing = mapped
            .data
            .iter()
            .zip(&built.data)
            .filter(|(a, b)| a.distance(**b) > 0.02)
            .count();
        let errors = Errors::between(&mapped, &built);
        assert!(
            differing < mapped.data.len() / 40 && errors.mean < 0.003,
            "{camera:?}: {differing}, {errors:?}"
        );
    }
}

/// The picture on the back wall is the user's, so it can tell where a ray met that wall.
#[test]
fn the_back_wall_lies_at_the_rooms_depth() {
    let camera = Camera::orbit(8.0, -6.0, 5.0).target(2.0, 13.7, 0.0);
    let draw = |texel: fn(Vec2) -> Vec2| {
        let mut rig = Rig::with(
            "interior-mapping",
            SIZE,
            "sway=false depth=3 furniture=false lights=1 blinds=0",
            |config| {
                config.camera = camera;
                config.inputs.texture = Some(
                    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, 64, |uv| {
                        (0.5 * texel(uv)).extend(0.0).extend(1.0)
                    })
                    .into(),
                );
            },
        );
        (rig.draw(0.0), rig)
    };
    let [(black, rig), (white, _), (coded, _)] =
        [draw(|_| Vec2::ZERO), draw(|_| Vec2::ONE), draw(|uv| uv)];
    let mut middles = Vec::new();
    for (x, y, found) in coded.iter() {
        let contrast = (white.at(x, y) - black.at(x, y)).xy();
        let uv = (found - black.at(x, y)).xy() / contrast;
        let (eye, direction) = rig.ray(x, y);
        let on_window = (eye - direction * eye.z / direction.z).xy() - vec2(2.0, 13.5);
        let is_this_room = on_window.abs().cmplt(vec2(2.0, 1.5)).all();
        if is_this_room && contrast.min_element() > 0.05 && (uv - 0.5).abs().max_element() < 0.45 {
            let on_wall = eye + direction * (-3.0 - eye.z) / direction.z;
            middles.push(on_wall.xy() - (uv - 0.5) * vec2(1.2, -0.9));
        }
    }
    // The room spans x from 0 to 4, its floor is at 12, and the picture hangs left or right of its middle.
    let errors = Errors::of(middles.iter().map(|middle| {
        (
            vec3((middle.x - 2.0).abs(), middle.y, 0.0),
            vec3(0.5, 13.85, 0.0),
        )
    }));
    assert!(errors.count > 300 && errors.mean < 0.01, "{errors:?}");
}
