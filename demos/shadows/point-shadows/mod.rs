//! Shadows from a lamp that shines every way, so that its map must hold the whole sphere.
//!
//! `map.rs` has the three ways to draw one; `shadow-map` has the plain depth pass that they extend.

mod art;
mod map;

use crate::kit::{
    inputs::subject,
    stages::{glows::Glows, scenery::Scenery},
    vulkan::forward_pass::ForwardPass,
};
use map::{Method, SphereMap};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// A cube drawn face by face, the same cube in one multiview pass, or two warped hemispheres.
        method: Method = Method::SixPasses, key('m'), rebuild();
        /// Texels along each side of a face or a hemisphere.
        map_size: u32 = 512, range(64, 2048), rebuild();
        /// Casters are cut into edges no longer than this, since a paraboloid bends only at vertices.
        longest_edge: f32 = 0.4, range(0.15, 8.0), key('e'), rebuild(), when("method", "paraboloids");
        /// How far the look-up moves out along the normal, in texels.
        normal_offset: f32 = 2.0, range(0.0, 8.0), key('b');
        /// The lantern's strength.
        brightness: f32 = 1.0, range(0.0, 2.0);
        /// The share of its light that a shadow takes away.
        darkness: f32 = 1.0, range(0.0, 1.0);
    }
}

block! {
    struct Push {
        lamp: Vec3,
        normal_offset: f32,
        brightness: f32,
        darkness: f32,
    }
}

pub struct PointShadows {
    scenery: Scenery,
    lantern: Scenery,
    /// What stands still, and the lantern's cage.
    casters: [MeshBuffers; 2],
    map: SphereMap,
    pass: ForwardPass,
    receivers: Pipeline,
    glows: Glows,
}

impl Demo for PointShadows {
    const INFO: Info = Info {
        id: "point-shadows",
        title: "Point-light shadows",
        summary: "A swinging lantern's shadows from a depth cube in six passes or one multiview pass, or from two paraboloids.",
        classic: &["Cube shadow maps", "Dual-paraboloid shadow maps"],
        inputs: &[Input::Model],
        targets: &["shadow-map", "depth"],
        features: &["multiview"],
        camera: Camera::orbit(0.0, 15.0, 3.7)
            .target(0.0, 1.2, 0.0)
            .fov(62.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let map = SphereMap::new(setup, params.method, params.map_size)?;
        let (furnishings, lantern) = (
            art::furnishings(setup.inputs.model.as_deref()),
            art::lantern(),
        );
        let (casters, receiver) = if params.method == Method::Paraboloids {
            // The cage is twenty times as near to the lamp as the pillars are.
            let cage = map::divided(&lantern.mesh, params.longest_edge / 20.0);
            (
                [map::divided(&furnishings.mesh, params.longest_edge), cage],
                "paraboloid_receiver.frag",
            )
        } else {
            (
                [furnishings.mesh.clone(), lantern.mesh.clone()],
                "cube_receiver.frag",
            )
        };
        let scenery = Scenery::new(setup, "rotunda", &art::within_walls(furnishings))?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let receivers = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", receiver])?,
            set_layouts: &scenery.sets(&[&map.set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            receivers: gpu.create_graphics_pipeline("receivers", &receivers)?,
            casters: [
                gpu.upload_mesh("casters", &casters[0])?,
                gpu.upload_mesh("cage", &casters[1])?,
            ],
            lantern: Scenery::new(setup, "lantern", &lantern)?,
            glows: Glows::new(setup, &pass.render_pass)?,
            scenery,
            map,
            pass,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let swing = art::swing(frame.time);
        let lamp = swing.w_axis.truncate();
        self.map.record(
            cmd,
            lamp,
            [
                (&self.casters[0], Mat4::IDENTITY),
                (&self.casters[1], swing),
            ],
        );

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.receivers);
        cmd.bind_descriptor_set(&self.receivers, 2, &self.map.set, &[]);
        let push = Push {
            lamp,
            normal_offset: params.normal_offset,
            brightness: params.brightness,
            darkness: params.darkness,
        };
        cmd.push_constants(&self.receivers, &push);
        self.scenery
            .draw(frame, &self.receivers, &frame.view, Mat4::IDENTITY);
        self.lantern
            .draw(frame, &self.receivers, &frame.view, swing);
        self.glows.draw(frame, 0.6, [(lamp, vec3(3.0, 1.7, 0.6))]);
        cmd.end_render_pass();
        Ok(())
    }
}
