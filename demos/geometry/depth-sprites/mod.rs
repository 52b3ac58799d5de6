//! Billboards that write their own depth, read from a texture, and so cut through each other like
//! solids.

mod art;

use crate::kit::{
    modelling::noise::smoothstep,
    stages::{backdrop::Backdrop, solids::Solids},
    vulkan::forward_pass::ForwardPass,
};
use art::helix;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Depth { Texture = "texture", Flat = "flat" }
}

choices! {
    enum Shown { Lit = "lit", Normals = "normals", Quads = "quads" }
}

params! {
    struct Params {
        /// Each fragment's depth: from the texture, or the billboard's own.
        depth: Depth = Depth::Texture, key('d'), rebuild();
        /// The lit sprites, their normals, or the whole of each quad.
        view: Shown = Shown::Lit, key('v');
        /// Scales every sprite.
        radius: f32 = 1.0, range(0.4, 2.0), key('r');
        /// Shows three real rings, which slide through the sprites.
        meshes: bool = true, key('m');
        /// How fast it all moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Scene {
        model_to_eye: Mat4,
        projection: Mat4,
        to_light: Vec3,
        radius_scale: f32,
        view: u32,
    }
}

pub struct DepthSprites {
    pass: ForwardPass,
    pipeline: Pipeline,
    set: DescriptorSet,
    atoms: Buffer,
    count: u32,
    solids: Solids,
    ring: MeshBuffers,
    backdrop: Backdrop,
}

impl Demo for DepthSprites {
    const INFO: Info = Info {
        id: "depth-sprites",
        title: "Depth sprites",
        summary: "Flat quads read a normal and a depth from a texture, and intersect like the spheres that they show.",
        classic: &["Depth Sprites"],
        targets: &["depth", "ball"],
        camera: Camera::orbit(36.0, 8.0, 6.0)
            .fov(30.0)
            .target(0.35, 0.0, 0.0)
            .planes(0.5, 40.0),
        // Each device turns alpha into coverage in its own way.
        varies_by_device: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        // The normal in xy, the height over the quad in z, and coverage in w.
        let ball = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, 128, |uv| {
            let at = (uv * 2.0 - 1.0) * 1.04;
            let height = (1.0 - at.length_squared()).max(0.0).sqrt();
            at.clamp_length_max(1.0)
                .extend(height)
                .extend(smoothstep(1.02, 0.98, at.length()))
        });
        let ball = gpu.upload_texture("ball", &ball.with_mips())?;
        let sampler = gpu.create_sampler(
            "ball",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &ball, &sampler),
        ];
        let set = gpu.create_descriptor_set("sprites", &bindings)?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let attributes = &[
            (0, vk::Format::R32G32B32A32_SFLOAT, 0),
            (1, vk::Format::R32G32B32A32_SFLOAT, 16),
        ];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["billboard.vert", "ball.frag"])?,
            specialization: &[(params.depth == Depth::Texture).into()],
            set_layouts: &[&set],
            vertex_input: &[VertexBinding {
                stride: 32,
                rate: vk::VertexInputRate::INSTANCE,
                attributes,
            }],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            // The outline lies inside the quad, where multisampling alone would not smooth it.
            alpha_to_coverage: true,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let atoms = helix::atoms();
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("sprites", &desc)?,
            atoms: gpu.upload_buffer("atoms", BufferUsage::VERTEX_BUFFER, &atoms)?,
            count: atoms.len() as u32,
            solids: Solids::new(setup, &pass.render_pass)?,
            ring: gpu.upload_mesh(
                "ring",
                &shapes::torus(0.66, 0.075, 64).transformed(Mat4::from_rotation_z(FRAC_PI_2)),
            )?,
            backdrop: Backdrop::new(setup, &pass.render_pass, hex(0x24465a), hex(0x09121c))?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let lean = Mat4::from_rotation_z(-0.22);
        let scene = frame.uniform(&Scene {
            model_to_eye: frame.view.view * lean * Mat4::from_rotation_x(0.35 * time),
            projection: frame.view.projection,
            to_light: vec3(-0.45, 0.65, 0.6).normalize(),
            radius_scale: params.radius,
            view: params.view as u32,
        });
        self.pass.begin(cmd, "scene");
        if params.meshes {
            cmd.scope("meshes", || {
                for middle in [-2.0, -0.4, 1.2] {
                    let slide =
                        Mat4::from_translation(Vec3::X * (middle + 0.5 * (0.4 * time - 0.9).sin()));
                    self.solids
                        .draw(frame, &frame.view, &self.ring, lean * slide, hex(0xffb030));
                }
            });
        }
        cmd.scope("sprites", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[scene]);
            cmd.bind_vertex_buffer(0, &self.atoms, 0);
            cmd.draw(0..4, 0..self.count);
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
