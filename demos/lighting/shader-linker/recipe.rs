//! From options to a request. Each option asks for what it wants, and knows nothing of the others.

use vkfx_framework::prelude::*;

choices! {
    enum Space { World = "world", Eye = "eye" }
}

choices! {
    enum Reflection { Bump = "bump", CubeMap = "cube-map", None = "none" }
}

/// The directional lights follow the point lights in the scene's arrays.
const FIRST_DIRECTIONAL: u32 = 3;

#[derive(Debug)]
pub struct Recipe {
    pub point_lights: u32,
    pub directional_lights: u32,
    pub space: Space,
    pub specular: bool,
    pub skinning: bool,
    pub reflection: Reflection,
    pub fog: bool,
}

impl Recipe {
    /// Fragments by name, each with its number. The linker sorts out order, repeats and waste.
    pub fn request(&self) -> Vec<(&'static str, u32)> {
        let mut request = vec![
            (if self.skinning { "skinned" } else { "rigid" }, 0),
            (if self.fog { "fog" } else { "clear_air" }, 0),
        ];
        let points = (0..self.point_lights).map(|number| ("point_light_#", number));
        let directionals = (0..self.directional_lights)
            .map(|number| ("directional_light_#", FIRST_DIRECTIONAL + number));
        let space = match self.space {
            Space::World => ["world_space", "world_space_viewer"],
            Space::Eye => ["eye_space", "eye_space_viewer"],
        };
        for (light, number) in points.chain(directionals) {
            request.extend(
                [light, "diffuse_#", "specular_#", space[0], space[1]].map(|name| (name, number)),
            );
        }
        if self.specular {
            request.push(("add_highlights", 0));
        }
        match self.reflection {
            Reflection::Bump => request.extend([("bump_mirror", 0), ("add_reflection", 0)]),
            Reflection::CubeMap => request.extend([("vertex_mirror", 0), ("add_reflection", 0)]),
            Reflection::None => {}
        }
        request
    }
}
