//! Every hair is a triangle strip. The buffer holds only its root; the vertex shader grows and
//! bends it.
//!
//! All strips are one draw, parted by primitive restart. `shell-fur` suits fur too short and dense
//! for this.

mod strips;

use crate::kit::{
    stages::{glows::Glows, studio::Studio},
    vulkan::forward_pass::ForwardPass,
};
use strips::{HairVertex, ParametricSurface, Sphere, Torus};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Body { Sphere = "sphere", Torus = "torus" }
}

choices! {
    enum Dye { Copper = "copper", Blonde = "blonde", Violet = "violet" }
}

params! {
    struct Params {
        /// What the hair grows on.
        shape: Body = Body::Torus, key('p'), rebuild();
        /// How many hairs there are.
        count: u32 = 4000, range(100, 20000), key('n'), rebuild();
        /// The length of the longest.
        length: f32 = 0.68, range(0.05, 1.2), key('l');
        /// Straight pieces in each hair.
        segments: u32 = 6, range(1, 16), key('s'), rebuild();
        /// Half the width of a hair at its root.
        radius: f32 = 0.006, range(0.001, 0.02), key('r');
        /// The diffuse and specular colours.
        color: Dye = Dye::Copper, key('c');
        /// The constant bend, downwards.
        droop: f32 = 1.3, range(0.0, 4.0);
        /// The pull of the glowing gravity point.
        attraction: f32 = 1.0, range(0.0, 4.0), key('g');
        /// How far the tips trail the body's motion.
        inertia: f32 = 1.0, range(0.0, 3.0), key('i');
        /// The bend's polynomial, from u (0: all along the hair) to u³ (1: mostly at the tip).
        stiffness: f32 = 0.15, range(0.0, 1.0);
        /// How bright the highlight is.
        specular: f32 = 0.6, range(0.0, 2.0);
        /// The highlight's exponent.
        shininess: f32 = 90.0, range(4.0, 300.0);
        /// The share of each hair, from the tip, that fades out.
        fade: f32 = 0.35, range(0.0, 1.0);
        /// The lamp's bearing, in degrees.
        light_angle: f32 = -35.0, range(-180.0, 170.0);
        /// How fast the body bounces and twists.
        speed: f32 = 1.0, range(0.0, 3.0);
    }
}

block! {
    struct Style {
        world_to_clip: Mat4,
        model_to_world: Mat4,
        earlier_to_world: Mat4,
        gravity_point: Vec4,
        polynomial: Vec3,
        hair_length: f32,
        constant_bend: Vec3,
        inertia: f32,
        eye: Vec3,
        radius: f32,
        lamp: Vec3,
        fade: f32,
        diffuse_color: Vec3,
        shininess: f32,
        specular_color: Vec3,
    }
}

/// The hair trails towards where the body was this many seconds ago.
const LAG: f32 = 0.25;

fn motion(time: f32) -> Mat4 {
    Mat4::from_translation(vec3(
        0.45 * (1.5 * time).sin(),
        0.16 * (3.0 * time).cos(),
        0.0,
    )) * Mat4::from_rotation_z(0.45 * (1.5 * time).sin())
        * Mat4::from_rotation_x(0.5)
        * Mat4::from_rotation_y(1.1 * (1.5 * time).sin())
}

pub struct Hair {
    pass: ForwardPass,
    studio: Studio,
    glows: Glows,
    scalp: MeshBuffers,
    vertices: Buffer,
    indices: Buffer,
    index_count: u32,
    set: DescriptorSet,
    scalp_pipeline: Pipeline,
    hair_pipeline: Pipeline,
}

impl Demo for Hair {
    const INFO: Info = Info {
        id: "hair",
        title: "Hair",
        summary: "Triangle strips grown on a parametric surface, bent in the vertex shader by gravity and motion.",
        classic: &["Hair"],
        targets: &["depth"],
        camera: Camera::orbit(0.0, 16.0, 4.5).target(0.0, -0.05, 0.0),
        preview_time: 2.2,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let surface: &dyn ParametricSurface = match params.shape {
            Body::Sphere => &Sphere { radius: 0.45 },
            Body::Torus => &Torus {
                radius: 0.8,
                tube_radius: 0.16,
            },
        };
        let (vertices, indices) = strips::grow(surface, params.count, params.segments);
        let scalp = shapes::surface(48, 24, |uv| surface.point(uv));
        let style = Binding::uniform_buffer_dynamic::<Style>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let set = gpu.create_descriptor_set("style", &[style])?;
        let scalp_desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["scalp.vert", "strand.frag"])?,
            set_layouts: &[&set],
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let hair_desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["strand.vert", "strand.frag"])?,
            vertex_input: &[HairVertex::BINDING],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            primitive_restart: true,
            ..scalp_desc
        };
        Ok(Self {
            scalp_pipeline: gpu.create_graphics_pipeline("scalp", &scalp_desc)?,
            hair_pipeline: gpu.create_graphics_pipeline("hair", &hair_desc)?,
            studio: Studio::with_copies(
                setup,
                &pass.render_pass,
                0,
                &shapes::sphere(0.9, 16),
                &[Vec3::ZERO],
                -1.3,
            )?
            .tinted(vec3(0.8, 1.1, 1.3)),
            glows: Glows::new(setup, &pass.render_pass)?,
            scalp: gpu.upload_mesh("scalp", &scalp)?,
            vertices: gpu.upload_buffer("hair vertices", BufferUsage::VERTEX_BUFFER, &vertices)?,
            indices: gpu.upload_buffer("hair indices", BufferUsage::INDEX_BUFFER, &indices)?,
            index_count: indices.len() as u32,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let (diffuse, specular) = match params.color {
            Dye::Copper => (0xc8501a, 0xffd9a8),
            Dye::Blonde => (0xd8b068, 0xfff6e0),
            Dye::Violet => (0x6a30c8, 0xffb0f0),
        };
        let point = Vec2::from_angle(0.3 * time) * vec2(1.55, 1.0);
        let bearing = params.light_angle.to_radians();
        let style = Style {
            world_to_clip: frame.view.view_projection,
            model_to_world: motion(time),
            earlier_to_world: motion(time - LAG * params.speed),
            gravity_point: vec4(point.x, point.y, 0.3, params.attraction),
            polynomial: vec3(1.0 - params.stiffness, 0.0, params.stiffness),
            hair_length: params.length,
            constant_bend: Vec3::NEG_Y * params.droop,
            inertia: params.inertia,
            eye: frame.view.eye,
            radius: params.radius,
            lamp: vec3(4.0 * bearing.sin(), 4.0, 4.0 * bearing.cos()),
            fade: params.fade,
            diffuse_color: hex(diffuse),
            shininess: params.shininess,
            specular_color: hex(specular) * params.specular,
        };
        let offset = frame.uniform(&style);

        self.pass.begin(cmd, "scene");
        cmd.scope("hair", || {
            cmd.bind_pipeline(&self.scalp_pipeline);
            cmd.bind_descriptor_set(&self.scalp_pipeline, 0, &self.set, &[offset]);
            self.scalp.draw(cmd);
            cmd.bind_pipeline(&self.hair_pipeline);
            cmd.bind_vertex_buffer(0, &self.vertices, 0);
            cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
            cmd.draw_indexed(0..self.index_count, 0, 0..1);
        });
        self.studio.draw(
            cmd,
            &frame.view,
            Mat4::from_translation(style.model_to_world.w_axis.xyz().with_y(0.0)),
        );
        let glow = (style.gravity_point.xyz(), vec3(0.5, 0.8, 1.0));
        self.glows
            .draw(frame, 0.22, (params.attraction > 0.0).then_some(glow));
        cmd.end_render_pass();
        Ok(())
    }
}
