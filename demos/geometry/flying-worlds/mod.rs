//! Spinning planets that are only billboards: one draw lights a normal map, and a second multiplies
//! in a cube map.
//!
//! `depth-sprites` gives such billboards a depth as well.

mod art;

use crate::kit::vulkan::{finish_pass::FinishPass, forward_pass::ForwardPass};
use art::surfaces;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Shown { Worlds = "worlds", Light = "light", Quads = "quads" }
}

params! {
    struct Params {
        /// Both passes, the first alone, or both without the clip at alpha 0.5.
        view: Shown = Shown::Worlds, key('v');
        /// Adds a halo of air.
        atmosphere: bool = true, key('a'), when("view", "worlds");
        /// How fast the worlds spin and circle.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    /// In eye space.
    struct World {
        center: Vec3,
        radius: f32,
        eye_to_surface: Mat4,
        projection: Mat4,
        to_sun: Vec3,
        least_alpha: f32,
        air: Vec3,
    }
}

block! {
    struct Push {
        clip_to_world: Mat4,
    }
}

/// Each world's radius, its orbit's radius and starting angle, and the colour of its air.
const WORLDS: [(f32, f32, f32, u32); 5] = [
    (1.0, 0.0, 0.0, 0x4a90ff),
    (0.72, 3.1, 3.75, 0x8a6a48),
    (0.36, 1.9, 0.5, 0x9a5436),
    (0.22, 1.6, 2.1, 0x101010),
    (0.42, 3.9, 5.3, 0x3a9aa8),
];

pub struct FlyingWorlds {
    finish: FinishPass,
    pass: ForwardPass,
    sets: Vec<DescriptorSet>,
    light: Pipeline,
    surface: Pipeline,
    air: Pipeline,
    stars: Pipeline,
}

impl Demo for FlyingWorlds {
    const INFO: Info = Info {
        id: "flying-worlds",
        title: "Flying worlds",
        summary: "Planets of two triangles each: a lit normal map, times a cube map read with the rotated normal.",
        classic: &["Flying Worlds"],
        inputs: &[Input::Texture],
        targets: &["normals", "depth", "light"],
        camera: Camera::orbit(0.0, 16.0, 12.0)
            .fov(15.0)
            .target(0.0, 0.08, 0.0)
            .planes(0.5, 200.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        // Alpha is a long ramp through 0.5 at the rim, so the filtered outline is round however
        // large it is drawn.
        let normals = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 512, 512, |uv| {
            let at = (uv * 2.0 - 1.0) * 1.1;
            let height = (1.0 - at.length_squared()).max(0.0).sqrt();
            at.clamp_length_max(1.0)
                .extend(height)
                .extend(1.5 - at.length())
        });
        let normals = gpu.upload_texture("normals", &normals.with_mips())?;
        let sampler = gpu.create_sampler(
            "worlds",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let users = setup.inputs.texture.as_deref().map(surfaces::from_map);
        let set = |(index, built_in)| {
            let name = format!("world-{index}");
            let cube = gpu.upload_texture(
                &name,
                users.as_ref().filter(|_| index == 0).unwrap_or(built_in),
            )?;
            let bindings = [
                Binding::uniform_buffer_dynamic::<World>(
                    0,
                    Stages::VERTEX | Stages::FRAGMENT,
                    setup.uniforms,
                ),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &normals, &sampler),
                Binding::combined_image_sampler(2, Stages::FRAGMENT, &cube, &sampler),
            ];
            gpu.create_descriptor_set(&name, &bindings)
        };
        let sets = surfaces::CUBES
            .get()
            .iter()
            .enumerate()
            .map(set)
            .collect::<Result<Vec<_>>>()?;

        // A clipped outline gains nothing from multisampling, and the light must exceed 1 until it
        // is multiplied.
        let finish = FinishPass::new(setup, true)?;
        let pass = ForwardPass::to(gpu, "", &finish.light, vk::SampleCountFlags::TYPE_1)?;
        let billboard = |name: &str, compare, write, blend| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["billboard.vert", &format!("{name}.frag")])?,
                set_layouts: &[&sets[0]],
                topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
                depth: Some(DepthTest { compare, write }),
                blend: &[blend],
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        let stars = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/view_ray.vert", "stars.frag"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        use vk::{BlendFactor as Factor, CompareOp as Compare};
        Ok(Self {
            light: billboard("light", Compare::LESS, true, Blend::OFF)?,
            // Only the fragments that survived the first draw have this depth, so the second needs
            // no clip.
            surface: billboard(
                "surface",
                Compare::EQUAL,
                false,
                Blend::add(Factor::DST_COLOR, Factor::ZERO),
            )?,
            air: billboard(
                "air",
                Compare::LESS_OR_EQUAL,
                false,
                Blend::add(Factor::ONE, Factor::ONE),
            )?,
            stars: gpu.create_graphics_pipeline("stars", &stars)?,
            finish,
            pass,
            sets,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let time = frame.time * params.speed;
        let blocks = WORLDS.map(|(radius, orbit, start, air)| {
            let place =
                Vec2::from_angle(start + 0.35 * time / (1.0 + orbit * orbit).powf(0.75)) * orbit;
            let spin = Mat4::from_rotation_z(0.35 - 0.2 * orbit)
                * Mat4::from_rotation_y(3.0 + 0.25 * time / radius);
            frame.uniform(&World {
                center: view.view.transform_point3(vec3(place.x, 0.0, place.y)),
                radius,
                eye_to_surface: (view.view * spin).inverse(),
                projection: view.projection,
                to_sun: view.view.transform_vector3(vec3(-0.68, 0.48, 0.555)),
                least_alpha: if params.view == Shown::Quads {
                    -1.0
                } else {
                    0.5
                },
                air: hex(air),
            })
        });
        let draw_worlds = |name, pipeline| {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                for (set, block) in self.sets.iter().zip(blocks) {
                    cmd.bind_descriptor_set(pipeline, 0, set, &[block]);
                    cmd.draw(0..4, 0..1);
                }
            })
        };
        self.pass.begin(cmd, "scene");
        draw_worlds("light", &self.light);
        if params.view != Shown::Light {
            draw_worlds("surface", &self.surface);
        }
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.stars);
            cmd.push_constants(
                &self.stars,
                &Push {
                    clip_to_world: view.view_projection.inverse(),
                },
            );
            cmd.draw(0..3, 0..1);
        });
        if params.atmosphere && params.view == Shown::Worlds {
            draw_worlds("air", &self.air);
        }
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
