//! The five materials, and the constants that the shaders would otherwise find at every pixel.

use vkfx_framework::prelude::*;

choices! {
    enum Material {
        ShinyGold = "shiny-gold",
        DullGold = "dull-gold",
        DullBlue = "dull-blue",
        Silver = "silver",
        Mirror = "mirror",
    }
}

pub struct Surface {
    pub diffuse: Vec3,
    /// The reflectance face-on.
    pub f0: Vec3,
    /// m, the root-mean-square slope of the facets.
    pub roughness: f32,
    /// The cube map's B: dω kₛ / (4 m² π), given whole.
    pub cube_scale: f32,
}

impl Material {
    pub fn surface(self) -> Surface {
        let gold = vec3(1.0, 0.71, 0.29);
        let (diffuse, f0, roughness, cube_scale) = match self {
            Self::ShinyGold => (gold * gold * 0.1, gold, 0.14, 0.85),
            Self::DullGold => (gold * gold * 0.3, gold, 0.38, 0.2),
            Self::DullBlue => (vec3(0.02, 0.09, 0.5), Vec3::splat(0.08), 0.3, 0.3),
            Self::Silver => (Vec3::splat(0.08), vec3(0.95, 0.93, 0.88), 0.18, 0.65),
            Self::Mirror => (Vec3::ZERO, Vec3::ONE, 0.04, 1.0),
        };
        Surface {
            diffuse,
            f0,
            roughness,
            cube_scale,
        }
    }
}

impl Surface {
    /// A lamp's B: dω kₛ / (2 m² π), where dω kₛ is 1 and a lamp's colour stands for the rest.
    pub fn light_scale(&self) -> f32 {
        1.0 / (2.0 * self.roughness * self.roughness * PI)
    }
}
