//! Buildings that are one box each, whose windows show rooms: the fragment shader meets the eye's
//! ray with the walls, floor and ceiling that would be there.
//!
//! The rival draws those same rooms as instanced geometry, and blends the box over them.

mod art;

use crate::kit::{
    inputs::subject,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::{glam::IVec4, prelude::*};

choices! {
    enum Method { Mapping = "mapping", Geometry = "geometry" }
}

params! {
    struct Params {
        /// Rooms traced in the fragment shader, or drawn as triangles.
        method: Method = Method::Mapping, key('m'), rebuild();
        /// How far the rooms reach behind their windows. At 0.1 they look painted on.
        depth: f32 = 3.8, range(0.1, 3.8), key('d');
        /// A card of furniture and people across each room.
        furniture: bool = true, key('f');
        /// The share of rooms whose light is on.
        lights: f32 = 0.8, range(0.0, 1.0), key('l');
        /// The share of windows with a blind.
        blinds: f32 = 0.25, range(0.0, 1.0), key('b');
        /// Swings the block from side to side.
        sway: bool = true, key('s');
    }
}

block! {
    struct Push {
        // Rooms along x, y and z, and the building's number.
        cells: IVec4,
        corner: Vec3,
        depth: f32,
        lights: f32,
        blinds: f32,
        has_furniture: u32,
    }
}

/// Five walls and a card, as `room.vert` makes them.
const ROOM_VERTICES: u32 = 36;

pub struct InteriorMapping {
    pass: ForwardPass,
    transforms: Transforms,
    picture: DescriptorSet,
    cube: MeshBuffers,
    facades: Pipeline,
    rooms: Option<Pipeline>,
    sky: Pipeline,
}

impl Demo for InteriorMapping {
    const INFO: Info = Info {
        id: "interior-mapping",
        title: "Interior mapping",
        summary: "Furnished rooms behind every window of buildings that are one box each, traced in the fragment shader.",
        classic: &["Interior mapping"],
        inputs: &[Input::Texture],
        targets: &["depth"],
        camera: Camera::orbit(30.0, -5.0, 15.0)
            .target(4.6, 16.6, 0.0)
            .fov(38.0)
            .planes(0.5, 600.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let sampler = gpu.create_sampler(
            "picture",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let picture = subject::texture(setup, "picture", art::painting)?;
        let picture = gpu.create_descriptor_set(
            "picture",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &picture,
                &sampler,
            )],
        )?;
        let mapped = GraphicsPipelineDesc {
            shaders: &setup.shaders(["box.vert", "mapped.frag"])?,
            set_layouts: &[&transforms.set, &picture],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        // Colours are premultiplied by how much they hide.
        let over = [Blend::add(
            vk::BlendFactor::ONE,
            vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
        )];
        let (facades, rooms) = if params.method == Method::Mapping {
            (
                gpu.create_graphics_pipeline("mapped facades", &mapped)?,
                None,
            )
        } else {
            let glazed = GraphicsPipelineDesc {
                shaders: &setup.shaders(["box.vert", "glazed.frag"])?,
                blend: &over,
                ..mapped
            };
            let rooms = GraphicsPipelineDesc {
                shaders: &setup.shaders(["room.vert", "room.frag"])?,
                vertex_input: &[],
                ..glazed
            };
            (
                gpu.create_graphics_pipeline("glazed facades", &glazed)?,
                Some(gpu.create_graphics_pipeline("rooms", &rooms)?),
            )
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["art/sky.vert", "art/sky.frag"])?,
            cull_mode: vk::CullModeFlags::NONE,
            ..mapped
        };
        Ok(Self {
            sky: gpu.create_graphics_pipeline("sky", &sky)?,
            cube: gpu.upload_mesh("cube", &shapes::cuboid(Vec3::ONE, 1))?,
            pass,
            transforms,
            picture,
            facades,
            rooms,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let sway = art::sway(if params.sway { frame.time } else { 0.0 });
        let view = View::new(frame.view.view * sway, frame.view.projection);
        let push = |&(corner, cells): &(Vec3, IVec4)| Push {
            cells,
            corner,
            depth: params.depth,
            lights: params.lights,
            blinds: params.blinds,
            has_furniture: params.furniture.into(),
        };

        self.pass.begin(cmd, "scene");
        // The pipelines have one layout, so the sets stay bound.
        self.transforms
            .bind(frame, &self.facades, &view, Mat4::IDENTITY);
        cmd.bind_descriptor_set(&self.facades, 1, &self.picture, &[]);
        if let Some(rooms) = &self.rooms {
            cmd.bind_pipeline(rooms);
            for building @ (_, cells) in &art::BUILDINGS {
                cmd.push_constants(rooms, &push(building));
                // The corner rooms look to the front and the back.
                let rooms_on_a_floor = 2 * (cells.x + cells.z - 2);
                cmd.draw(0..ROOM_VERTICES, 0..(rooms_on_a_floor * cells.y) as u32);
            }
        }
        cmd.bind_pipeline(&self.facades);
        for building in &art::BUILDINGS {
            cmd.push_constants(&self.facades, &push(building));
            self.cube.draw(cmd);
        }
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.sky);
            self.cube.draw(cmd);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
