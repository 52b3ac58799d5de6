//! A circus ring under a spotlight, for characters that perform at the origin.
//!
//! A demo brings a vertex shader that ends in `emit` of `kit/circus_vertex.glsl`. Set 0 is the
//! ring's, and set 1 a colour texture.

use crate::kit::{
    inputs::character::color_set,
    models::materials::PLANKS,
    vulkan::{
        forward_pass::ForwardPass,
        shadow_pass::{ShadowPass, spotlight},
    },
};
use vkfx_framework::{content::color::hex, prelude::*};

block! {
    struct Ring {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        scenery_to_world: Mat4,
        eye: Vec3,
    }
}

/// As in `kit/circus.glsl`.
const LAMP: Vec3 = vec3(-1.6, 6.0, 4.6);
/// The performer stands this far from the middle of the ring.
const TRACK_RADIUS: f32 = 2.0;

/// One vertex shader, for the shadow map and for the picture.
pub struct Pipelines {
    pub caster: Pipeline,
    pub lit: Pipeline,
}

pub struct Circus {
    pub pass: ForwardPass,
    pub shadow: ShadowPass,
    pub set: DescriptorSet,
    /// Set 1 for what has no texture.
    pub plain: DescriptorSet,
    planks: DescriptorSet,
    floor: MeshBuffers,
    tent: MeshBuffers,
    scenery: Pipeline,
}

impl Circus {
    pub fn new(setup: &Setup) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let shadow = ShadowPass::new(setup, 1024)?;
        let ring = Binding::uniform_buffer_dynamic::<Ring>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let set = gpu.create_descriptor_set("ring", &[ring, shadow.binding(1)])?;
        let plain = color_set(gpu, "plain", None)?;
        let scenery = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/circus.vert", "kit/circus.frag"])?,
            // Not a caster, and matt.
            specialization: &[0, 0],
            set_layouts: &[&set, &plain],
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            scenery: gpu.create_graphics_pipeline("scenery", &scenery)?,
            planks: color_set(gpu, "planks", Some(&PLANKS.get().color))?,
            floor: gpu.upload_mesh(
                "floor",
                &shapes::plane(Vec2::splat(14.0), 2).tiled(Vec2::splat(7.0)),
            )?,
            tent: gpu.upload_mesh("tent", &tent())?,
            pass,
            shadow,
            set,
            plain,
        })
    }

    /// Makes both pipelines from `desc`, whose layout, vertex input and culling the demo has filled
    /// in.
    pub fn pipelines(
        &self,
        setup: &Setup,
        vertex: &str,
        desc: GraphicsPipelineDesc,
    ) -> Result<Pipelines> {
        let shaders = setup.shaders([vertex, "kit/circus.frag"])?;
        let depth = Some(DepthTest {
            compare: vk::CompareOp::LESS,
            write: true,
        });
        let lit = GraphicsPipelineDesc {
            shaders: &shaders,
            depth,
            ..desc
        };
        let caster = GraphicsPipelineDesc {
            render_pass: &self.shadow.render_pass,
            shaders: &shaders[..1],
            specialization: &[1],
            depth_bias: Some(ShadowPass::DEPTH_BIAS),
            ..lit
        };
        Ok(Pipelines {
            caster: setup
                .gpu
                .create_graphics_pipeline(&format!("{vertex} caster"), &caster)?,
            lit: setup.gpu.create_graphics_pipeline(vertex, &lit)?,
        })
    }

    /// Writes the ring's block and returns its offset. The ring turns under a performer who has
    /// walked `distance` along +Z.
    pub fn uniform(&self, frame: &Frame, distance: f32) -> u32 {
        frame.uniform(&Ring {
            world_to_clip: frame.view.view_projection,
            world_to_light: spotlight(LAMP, Vec3::Y * 0.8, 2.3).view_projection,
            scenery_to_world: Mat4::from_translation(Vec3::NEG_X * TRACK_RADIUS)
                * Mat4::from_rotation_y(distance / TRACK_RADIUS),
            eye: frame.view.eye,
        })
    }

    /// Draws the floor and the tent, in the scope `setting`. `ring` is from [`Self::uniform`].
    pub fn draw(&self, cmd: &Commands, ring: u32) {
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.scenery);
            cmd.bind_descriptor_set(&self.scenery, 0, &self.set, &[ring]);
            for (mesh, material) in [(&self.tent, &self.plain), (&self.floor, &self.planks)] {
                cmd.bind_descriptor_set(&self.scenery, 1, material, &[]);
                mesh.draw(cmd);
            }
        });
    }
}

/// A striped kerb with bulbs on it, and a curtain all round.
fn tent() -> Mesh {
    let around = |turns: f32, radius: f32, height: f32| {
        vec3(
            (turns * TAU).sin() * radius,
            height,
            (turns * TAU).cos() * radius,
        )
    };
    let mut tent = shapes::surface(640, 2, |uv| {
        let fold = (uv.x * TAU * 80.0 + 1.5 * (uv.x * TAU * 13.0).sin()).sin();
        around(-uv.x, 6.8 + fold * (0.05 + 0.09 * uv.y), 7.0 * (1.0 - uv.y))
    });
    for vertex in &mut tent.vertices {
        let depth = (vertex.position.xz().length() - 6.66) / 0.28;
        vertex.color = (hex(0x1c3a78) * (1.3 - depth) * (0.2 + vertex.uv.y).powi(2)).extend(1.0);
    }
    const SECTION: [Vec2; 6] = [
        vec2(5.6, 0.0),
        vec2(5.6, 0.24),
        vec2(5.64, 0.3),
        vec2(5.96, 0.3),
        vec2(6.0, 0.24),
        vec2(6.0, 0.0),
    ];
    for stripe in 0..48 {
        let block = shapes::surface(1, 10, |uv| {
            let point = shapes::spline(&SECTION, uv.y);
            around((stripe as f32 + uv.x) / 48.0, point.x, point.y)
        });
        tent.append(&block.colored(hex([0xc8202c, 0xf0e2c4][stripe % 2]).extend(1.0)));
        let place = Mat4::from_translation(around(stripe as f32 / 48.0, 5.8, 0.35));
        tent.append(
            &shapes::sphere(0.05, 10)
                .transformed(place)
                .colored(vec4(30.0, 17.0, 5.0, 1.0)),
        );
    }
    tent
}
