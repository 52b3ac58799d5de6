//! A pick-up truck that goes from showroom to wreck on one slider, each material in one pass.
//!
//! No state is kept: maps say when each texel turns and how fast, and the shaders compare that with
//! the age. `body` and `truck` model it, `atlas` unwraps it, and `weathering`, `tiles` and
//! `showroom` paint the maps.

mod art;
mod tables;

use crate::kit::vulkan::{
    forward_pass::ForwardPass,
    shadow_pass::{ShadowPass, spotlight},
};
use art::{showroom, tiles, truck::Material, weathering::WEATHERED};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Tables = "tables", Arithmetic = "arithmetic" }
}

choices! {
    enum Lacquer { Cayman = "cayman", Mystique = "mystique" }
}

choices! {
    enum Shown { Picture = "picture", Reveal = "reveal", Rust = "rust", Normals = "normals", Ambient = "ambient" }
}

params! {
    struct Params {
        /// 0 is the showroom, and 1 the wreck.
        age: f32 = 0.0, range(0.0, 1.0), key('a');
        /// Runs the age up and down from there, and walks the camera to and fro.
        animate: bool = true, key('p');
        /// How far the tail ages ahead of the nose, half-way through.
        spread: f32 = 0.2, range(0.0, 0.25), key('s');
        /// The rust table and the packed neighbours' heights, or arithmetic and four fetches.
        method: Method = Method::Tables, key('m'), rebuild();
        /// The paint's table of colours.
        lacquer: Lacquer = Lacquer::Cayman, key('l'), rebuild();
        /// The picture; when each texel rusts; light and deep rust in red and green; the normals;
        /// the baked light.
        view: Shown = Shown::Picture, key('v');
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        eye: Vec3,
        age: f32,
        light: Vec3,
        spread: f32,
        view: u32,
    }
}

/// From showroom to wreck.
const LIFE_SECONDS: f32 = 16.0;

struct Surface {
    name: &'static str,
    mesh: MeshBuffers,
    pipeline: Pipeline,
}

pub struct TimeMachine {
    pass: ForwardPass,
    shadows: ShadowPass,
    caster: Pipeline,
    depth_only: Pipeline,
    scene: DescriptorSet,
    maps: DescriptorSet,
    /// The truck's opaque materials, the setting, and last the windows.
    surfaces: Vec<Surface>,
}

/// Set 1, in the order of `maps.glsl`. With the shadow map these are 15 samplers; every device has
/// 16.
fn maps(setup: &Setup, params: &Params, shadows: &ShadowPass) -> Result<DescriptorSet> {
    let gpu = setup.gpu;
    let truck = WEATHERED.get();
    let tiles = tiles::TILES.get();
    let clamp = SamplerDesc {
        mipmap_mode: vk::SamplerMipmapMode::NEAREST,
        ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE)
    };
    // In the atlas's smaller levels the charts would run into one another.
    let atlas = gpu.create_sampler(
        "atlas",
        SamplerDesc {
            max_lod: 2.0,
            ..clamp
        },
    )?;
    let table = gpu.create_sampler("table", clamp)?;
    let tile = gpu.create_sampler("tile", SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
    let new = setup
        .inputs
        .environment
        .clone()
        .unwrap_or_else(|| showroom::ENVIRONMENT.get());
    let maps = [
        ("base-color", &truck.color, &atlas),
        ("reveal-and-velocity", &truck.ageing, &atlas),
        ("ambient", &truck.ambient, &atlas),
        ("floor-ambient", &truck.floor_ambient, &table),
        ("light-rust", &tiles.light_rust, &tile),
        ("deep-rust", &tiles.deep_rust, &tile),
        ("bubble-height", &tiles.bubbles, &tile),
        ("bubble-surround", &tiles.surround, &tile),
        ("wear", &tiles.wear, &tile),
        ("rust-table", &tables::RUST.get(), &table),
        ("lacquer-table", &tables::lacquer(params.lacquer), &table),
        ("spot-mask", &showroom::SPOT_MASK.get(), &table),
        ("new-environment", &new, &table),
        ("old-environment", &showroom::aged(&new), &table),
    ];
    let mut bindings = vec![shadows.binding(0)];
    for (index, (name, texture, sampler)) in (1..).zip(maps) {
        let view = gpu.upload_texture(name, texture)?;
        bindings.push(Binding::combined_image_sampler(
            index,
            Stages::FRAGMENT,
            &view,
            sampler,
        ));
    }
    gpu.create_descriptor_set("maps", &bindings)
}

impl Demo for TimeMachine {
    const INFO: Info = Info {
        id: "time-machine",
        title: "Time Machine",
        summary: "A 1950s pick-up ages on one slider: paint bubbles and rusts, chrome pits, wood cracks, glass fogs.",
        classic: &["Time Machine"],
        inputs: &[Input::Environment],
        targets: &[
            "base-color",
            "reveal-and-velocity",
            "ambient",
            "bubble-surround",
            "rust-table",
            "lacquer-table",
            "spot-mask",
            "shadow-map",
        ],
        camera: Camera::orbit(38.0, 10.0, 6.6)
            .target(0.0, 0.76, 0.25)
            .fov(29.0)
            .planes(0.3, 60.0),
        preview_time: 9.7,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let shadows = ShadowPass::new(setup, 1024)?;
        let binding = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let scene = gpu.create_descriptor_set("scene", &[binding])?;
        let maps = maps(setup, params, &shadows)?;

        let surface = |name: &'static str, mesh: &Mesh, vertex: &str| -> Result<Surface> {
            let is_clear = name == Material::Glass.name();
            let over = Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE_MINUS_SRC_ALPHA);
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders([vertex, &format!("{name}.frag")])?,
                specialization: &[(params.method == Method::Tables).into()],
                set_layouts: &[&scene, &maps],
                vertex_input: &[Vertex::BINDING],
                cull_mode: vk::CullModeFlags::BACK,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS_OR_EQUAL,
                    write: !is_clear,
                }),
                blend: &[if is_clear { over } else { Blend::OFF }],
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            Ok(Surface {
                name,
                mesh: gpu.upload_mesh(name, mesh)?,
                pipeline: gpu.create_graphics_pipeline(name, &desc)?,
            })
        };
        let of_truck = |material: Material| {
            surface(
                material.name(),
                &WEATHERED.get().meshes[material as usize],
                "truck.vert",
            )
        };
        let mut surfaces = Material::OPAQUE
            .into_iter()
            .map(of_truck)
            .collect::<Result<Vec<_>>>()?;
        surfaces.push(surface("floor", &showroom::floor(), "room.vert")?);
        surfaces.push(surface("curtain", &showroom::curtain(), "room.vert")?);
        surfaces.push(of_truck(Material::Glass)?);

        let caster = GraphicsPipelineDesc {
            shaders: &setup.shaders(["depth.vert"])?,
            specialization: &[true.into()],
            set_layouts: &[&scene],
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth_bias: Some(ShadowPass::DEPTH_BIAS),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&shadows.render_pass, 0)
        };
        let depth_only = GraphicsPipelineDesc {
            render_pass: &pass.render_pass,
            specialization: &[false.into()],
            depth_bias: None,
            blend: &[Blend::NO_WRITE],
            ..caster
        };
        Ok(Self {
            depth_only: gpu.create_graphics_pipeline("depth only", &depth_only)?,
            caster: gpu.create_graphics_pipeline("caster", &caster)?,
            pass,
            shadows,
            scene,
            maps,
            surfaces,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = if params.animate { frame.time } else { 0.0 };
        let mut camera = frame.camera;
        camera.yaw += 14.0 * (0.3 * time).sin();
        let view = camera.view(frame.size);
        let light = spotlight(showroom::LAMP, vec3(0.0, 0.5, 0.0), 4.0);
        let scene = frame.uniform(&Scene {
            world_to_clip: view.view_projection,
            world_to_light: light.view_projection,
            eye: view.eye,
            age: 1.0 - ((params.age + time / LIFE_SECONDS).rem_euclid(2.0) - 1.0).abs(),
            light: light.eye,
            spread: params.spread,
            view: params.view as u32,
        });

        let draw_depth = |pipeline| {
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.scene, &[scene]);
            for surface in self.surfaces[..Material::OPAQUE.len()].iter() {
                surface.mesh.draw(cmd);
            }
        };
        // The truck sinks as its tyres go flat, so its shadow is drawn anew.
        self.shadows.record(cmd, || draw_depth(&self.caster));
        self.pass.begin(cmd, "scene");
        // The shaders are long, so depth goes first and they run only on what is seen.
        cmd.scope("depth", || draw_depth(&self.depth_only));
        for Surface {
            name,
            mesh,
            pipeline,
        } in &self.surfaces
        {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.scene, &[scene]);
                cmd.bind_descriptor_set(pipeline, 1, &self.maps, &[]);
                mesh.draw(cmd);
            });
        }
        cmd.end_render_pass();
        Ok(())
    }
}
