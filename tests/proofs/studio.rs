//! The lights of `lib/studio_light.glsl`, under which many demos show their subject.

use crate::rig::tonemap;
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

pub const TO_KEY: Vec3 = vec3(-0.4243, std::f32::consts::FRAC_1_SQRT_2, 0.5657);
pub const KEY_COLOR: Vec3 = vec3(1.0, 0.93, 0.82);
pub const TO_RIM: Vec3 = vec3(0.7428, 0.3714, -0.5571);
pub const RIM_COLOR: Vec3 = vec3(0.35, 0.5, 0.75);

pub fn ambient(normal: Vec3) -> Vec3 {
    vec3(0.05, 0.05, 0.06).lerp(vec3(0.17, 0.2, 0.26), 0.5 + 0.5 * normal.y)
}

pub fn diffuse(normal: Vec3) -> Vec3 {
    ambient(normal)
        + KEY_COLOR * normal.dot(TO_KEY).max(0.0)
        + RIM_COLOR * normal.dot(TO_RIM).max(0.0)
}

pub fn reflection(direction: Vec3, roughness: f32) -> Vec3 {
    let blur = 0.006 + roughness * roughness;
    let soft_box = |towards: Vec3, edge: f32| {
        smoothstep(edge - blur, edge + blur, direction.dot(towards)) / (1.0 + 10.0 * blur)
    };
    let ceiling = vec3(0.25, 0.3, 0.4) + 0.6 * direction.y.max(0.0);
    vec3(0.04, 0.045, 0.06).lerp(ceiling, smoothstep(-2.0 * blur, 2.0 * blur, direction.y))
        + 16.0 * KEY_COLOR * soft_box(TO_KEY, 0.96)
        + 12.0 * RIM_COLOR * soft_box(TO_RIM, 0.94)
}

pub struct Finish {
    pub color: Vec3,
    pub roughness: f32,
    pub metal: f32,
}

impl Finish {
    pub fn paint(color: Vec3, roughness: f32) -> Self {
        Self {
            color,
            roughness,
            metal: 0.0,
        }
    }

    /// The pixel of a surface that a ray meets.
    pub fn shown(&self, normal: Vec3, ray: Vec3) -> Vec3 {
        let grazing = 1.0 - (-normal.dot(ray)).max(0.0);
        let head_on = Vec3::splat(0.04).lerp(self.color, self.metal);
        let fresnel = head_on.lerp(Vec3::ONE, grazing.powi(5) * (1.0 - self.roughness));
        tonemap(
            self.color * (1.0 - self.metal) * diffuse(normal)
                + fresnel * reflection(ray.reflect(normal), self.roughness),
        )
    }
}

/// `reflected` of `kit/surface.glsl`: Lambert, and Schlick's stand-in for Blinn's power.
pub fn reflected(albedo: Vec3, gloss: f32, normal: Vec3, to_light: Vec3, to_eye: Vec3) -> Vec3 {
    let alignment = normal.dot((to_light + to_eye).normalize()).max(0.0);
    let exponent = 8.0 + 120.0 * gloss * gloss;
    let lobe = alignment / (exponent - (exponent - 1.0) * alignment);
    (albedo + gloss * lobe * lobe) * normal.dot(to_light).max(0.0)
}
