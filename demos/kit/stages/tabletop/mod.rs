//! Things on a floor under a circling spotlight: the scene of the three shadow-mapping demos.
//!
//! It is one mesh, which both casts and receives. `kit/tabletop.vert` and `kit/tabletop.glsl` shade
//! it, given how much of the light a demo finds to reach the fragment.

mod exhibits;

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::materials,
    vulkan::shadow_pass::spotlight,
};
use vkfx_framework::prelude::*;

choices! {
    enum Exhibit { Chess = "chess", Rotunda = "rotunda", Armillary = "armillary" }
}

choices! {
    enum ShadowView { Lit = "lit", Shadow = "shadow", Light = "light" }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        eye: Vec3,
        metal: f32,
        light: Vec3,
        shadow_only: u32,
    }
}

/// What to clear the picture to.
pub const BACKDROP: [f32; 4] = [0.012, 0.016, 0.028, 1.0];

pub struct Tabletop {
    pub mesh: MeshBuffers,
    /// Set 0 of the shaders.
    pub set: DescriptorSet,
    metal: f32,
}

impl Tabletop {
    /// The user's model takes the exhibit's place, and the user's texture covers the floor.
    pub(crate) fn new(setup: &Setup, paint: &Paint, exhibit: Exhibit) -> Result<Self> {
        let gpu = setup.gpu;
        let floor = subject::texture(setup, "floor", || match exhibit {
            Exhibit::Chess => materials::PLANKS.get().color.clone(),
            Exhibit::Rotunda => slabs(vec3(0.62, 0.52, 0.38)),
            Exhibit::Armillary => slabs(vec3(0.36, 0.46, 0.56)),
        })?;
        let sampler =
            gpu.create_sampler("floor", SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &floor, &sampler),
        ];
        let model = setup.inputs.model.as_deref();
        let mesh = match (model, exhibit) {
            (Some(_), _) => mesh_with(paint.mesh(Mesh::default)),
            (None, Exhibit::Chess) => with_floor(exhibits::chess()),
            (None, Exhibit::Rotunda) => with_floor(exhibits::rotunda()),
            (None, Exhibit::Armillary) => with_floor(exhibits::armillary()),
        };
        Ok(Self {
            mesh: gpu.upload_mesh("tabletop", &mesh)?,
            set: gpu.create_descriptor_set("tabletop", &bindings)?,
            metal: if exhibit == Exhibit::Armillary && model.is_none() {
                0.6
            } else {
                0.0
            },
        })
    }

    /// Writes this frame's block for [`Self::set`], and returns its dynamic offset.
    pub(crate) fn uniform(&self, frame: &Frame, light: &View, view: ShadowView) -> u32 {
        // The light's square view, in the middle of a picture of any shape.
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        let squared =
            Mat4::from_scale((size.min_element() / size).extend(1.0)) * light.view_projection;
        let from_light = view == ShadowView::Light;
        frame.uniform(&Scene {
            world_to_clip: if from_light {
                squared
            } else {
                frame.view.view_projection
            },
            world_to_light: light.view_projection,
            eye: if from_light {
                light.eye
            } else {
                frame.view.eye
            },
            metal: self.metal,
            light: light.eye,
            shadow_only: (view == ShadowView::Shadow).into(),
        })
    }
}

/// Square slabs of tinted marble: calm enough that a shadow is the strongest pattern on them.
fn slabs(tint: Vec3) -> Texture {
    let marble = materials::MARBLE.get();
    let texel = |uv: Vec2| {
        let slab = (uv * 4.0).floor();
        let within = (uv * 4.0).fract();
        let shade = if within.min_element() < 0.016 {
            0.55
        } else {
            1.0 - 0.14 * ((slab.x + slab.y) % 2.0)
        };
        (marble.color.sample(uv + slab.perp() * 0.37).xyz() * tint * shade).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 512, 512, texel).with_mips()
}

/// The scene with a mesh, which is fitted to the unit sphere, standing in it.
pub fn mesh_with(fitted: Mesh) -> Mesh {
    let lift = Mat4::from_translation(Vec3::NEG_Y * fitted.bounds().min.y);
    with_floor(fitted.transformed(Mat4::from_scale(Vec3::splat(1.25)) * lift))
}

/// Adds the floor at y = 0. Alpha is 0 where the floor's texture applies.
fn with_floor(mut mesh: Mesh) -> Mesh {
    for vertex in &mut mesh.vertices {
        vertex.color.w = 1.0;
    }
    let floor = shapes::plane(Vec2::splat(40.0), 4).tiled(Vec2::splat(14.0));
    mesh.append(&floor.colored(vec4(0.8, 0.8, 0.8, 0.0)));
    mesh
}

/// The spotlight, which goes round in about 20 seconds.
pub fn light(time: f32) -> View {
    let around = Vec2::from_angle(-3.25 + 0.3 * time) * 5.6;
    spotlight(vec3(around.x, 4.3, around.y), Vec3::Y * 0.45, 2.7)
}

/// The square in the top right corner where a demo shows its map.
pub fn inset_area(size: vk::Extent2D) -> vk::Rect2D {
    let shorter = size.width.min(size.height);
    let side = (shorter * 3 / 10).max(1);
    let margin = shorter / 36;
    vk::Rect2D {
        offset: vk::Offset2D {
            x: (size.width - side - margin) as i32,
            y: margin as i32,
        },
        extent: vk::Extent2D {
            width: side,
            height: side,
        },
    }
}
