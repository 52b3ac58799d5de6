//! Reads back what a vertex shader produced, with a fragment shader of the proof's own that writes a
//! varying in place of a colour.

use crate::rig::Rig;
use vkfx_framework::{gpu::Pixels, prelude::*, runner::Config};

/// The alpha of a tapped fragment. A pixel that is partly covered, or blended twice, ends with
/// another.
const MARK: f32 = 7.0;

/// Puts a fragment shader of the proof's own in the place of a demo's. `declarations` go before
/// `main`, whose `body` writes `color`.
pub fn stand_in(config: &mut Config, path: &str, declarations: &str, body: &str) {
    let output = "layout(location = 0) out vec4 color;";
    let source = format!("#version 450\n{declarations}\n{output}\nvoid main() {{ {body} }}\n");
    config.shaders.edit(path, source);
}

/// Stands in with a shader that writes the `vec3` `expression` of some varyings, each given as its
/// location and its declaration.
pub fn tap(config: &mut Config, path: &str, varyings: &[(u32, &str)], expression: &str) {
    let declare = |(location, varying): &(u32, &str)| {
        format!("layout(location = {location}) in {varying};\n")
    };
    let declarations: String = varyings.iter().map(declare).collect();
    let body = format!("color = vec4({expression}, {MARK:?});");
    stand_in(config, path, &declarations, &body);
}

/// Stands in with shaders that write zero, so that what is blended over them arrives unchanged.
pub fn blank(config: &mut Config, paths: &[&str]) {
    for path in paths {
        stand_in(config, path, "", "color = vec4(0.0);");
    }
}

/// The value at a pixel, if a tapped shader alone wrote it.
pub fn tapped_at(picture: &Pixels, x: u32, y: u32) -> Option<Vec3> {
    Some(picture.at(x, y))
        .filter(|texel| texel.w == MARK)
        .map(|texel| texel.xyz())
}

/// The centre and value of each pixel that a tapped shader alone wrote.
pub fn tapped(picture: &Pixels) -> Vec<(Vec2, Vec3)> {
    let value = |(x, y, _)| Some((vec2(x as f32, y as f32) + 0.5, tapped_at(picture, x, y)?));
    picture.iter().filter_map(value).collect()
}

/// Where the camera puts a point of the world, in pixels.
pub fn pixel_of(rig: &Rig, point: Vec3) -> Vec2 {
    let size = vec2(
        rig.config().size.width as f32,
        rig.config().size.height as f32,
    );
    (rig.view().view_projection.project_point3(point).xy() * 0.5 + 0.5) * size
}

/// The first `count` vectors of the first uniform block of a rig's first frame, which has the
/// second slot.
pub fn first_uniforms(rig: &Rig, count: usize) -> Vec<Vec4> {
    let ring = rig.read_buffer::<Vec4>("uniforms").unwrap();
    ring[ring.len() / FRAMES_IN_FLIGHT..][..count].to_vec()
}

/// A point of a Bézier curve, by repeated interpolation.
pub fn de_casteljau(points: &[Vec3], t: f32) -> Vec3 {
    match points {
        [point] => *point,
        _ => de_casteljau(
            &points
                .windows(2)
                .map(|pair| pair[0].lerp(pair[1], t))
                .collect::<Vec<_>>(),
            t,
        ),
    }
}

/// Where a particle is after `duration`, by small midpoint steps. `acceleration` takes position and
/// velocity.
pub fn integrate(
    start: (Vec3, Vec3),
    duration: f32,
    acceleration: impl Fn(Vec3, Vec3) -> Vec3,
) -> Vec3 {
    let (mut position, mut velocity) = start;
    let step = duration / 2000.0;
    for _ in 0..2000 {
        let middle = velocity + acceleration(position, velocity) * step / 2.0;
        let pull = acceleration(position + velocity * step / 2.0, middle);
        position += middle * step;
        velocity += pull * step;
    }
    position
}

/// A mesh as the demo uploaded it.
pub fn uploaded_mesh(rig: &Rig, name: &str) -> Mesh {
    Mesh {
        vertices: rig.read_buffer(&format!("{name} vertices")).unwrap(),
        indices: rig.read_buffer(&format!("{name} indices")).unwrap(),
    }
}
