//! An object-space normal map, and two dot products that are the coordinates of a lighting table.
//!
//! `dot3-bump` works in tangent space instead. `earth` uses the same table in its last stage.

mod art;

use crate::kit::{
    stages::studio::Studio,
    vulkan::{forward_pass::ForwardPass, lighting_table, sampled, transforms::Transforms},
};
use art::weave;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { Table = "table", Arithmetic = "arithmetic" }
}

choices! {
    enum Shape { Ring = "ring", Quad = "quad" }
}

choices! {
    enum Shown { All = "all", Terms = "terms", Normals = "normals" }
}

params! {
    struct Params {
        /// Where the light comes from, once the dot products are known.
        method: Method = Method::Table, key('m'), rebuild();
        /// The subject. Each has a normal map of its own.
        shape: Shape = Shape::Ring, key('o'), rebuild();
        /// The picture, the key light's diffuse and specular terms in red and green, or the
        /// normals.
        view: Shown = Shown::All, key('v');
        /// The Blinn-Phong exponent.
        shininess: f32 = 160.0, range(1.0, 256.0), key('s'), rebuild();
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { shininess: f32, view: u32, }
}

/// How far the subject is tipped towards the camera, in radians.
const LEAN: f32 = 0.75;

/// The subject, with its object-space normal map and its colours. An object-space map cannot
/// repeat.
fn woven(shape: Shape) -> (Mesh, Texture, Texture) {
    let (mesh, repeats) = match shape {
        Shape::Ring => (shapes::torus(0.68, 0.34, 80), vec2(9.0, 4.0)),
        Shape::Quad => (shapes::plane(vec2(2.2, 1.5), 8), vec2(6.0, 4.0)),
    };
    let weave = weave::WEAVE.get();
    let normal = |uv: Vec2| {
        let leaning = weave.sample(uv * repeats).xyz() * 2.0 - 1.0;
        // The turn that takes tangent space to this point of the subject.
        let turn = match shape {
            Shape::Ring => {
                Quat::from_rotation_y(PI + TAU * uv.x) * Quat::from_rotation_x(PI + TAU * uv.y)
            }
            Shape::Quad => Quat::from_rotation_x(-FRAC_PI_2),
        };
        (turn * leaning.normalize()).extend(1.0)
    };
    let lacquer = hex(0xd01818);
    let color = |uv: Vec2| {
        (lacquer
            * (1.25 * weave.sample(uv * repeats).w)
                .clamp(0.0, 1.0)
                .powi(3))
        .extend(1.0)
    };
    (
        mesh,
        Texture::from_fn(vk::Format::R16G16B16A16_SNORM, 1024, 512, normal).with_mips(),
        Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 512, 256, color).with_mips(),
    )
}

pub struct LookupBump {
    pass: ForwardPass,
    studio: Studio,
    transforms: Transforms,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
}

impl Demo for LookupBump {
    const INFO: Info = Info {
        id: "lookup-bump",
        title: "Bump mapping by table",
        summary: "Object-space N·L and N·H index a 2D table, for exponents up to 256.",
        classic: &["Dot Product Texture 2D Bump Mapping"],
        inputs: &[Input::Texture],
        targets: &["normal-map", "lighting-table"],
        camera: Camera::orbit(0.0, 14.0, 3.7).target(0.0, -0.05, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let (mesh, normals, colors) = woven(params.shape);
        let transforms = Transforms::new(setup)?;
        let bindings = [
            sampled::repeating(gpu, 0, "normal-map", &normals)?,
            sampled::repeating(
                gpu,
                1,
                "color-map",
                setup.inputs.texture.as_deref().unwrap_or(&colors),
            )?,
            lighting_table::binding(gpu, 2, params.shininess)?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lookup.vert", "lookup.frag"])?,
            specialization: &[(params.method == Method::Table).into()],
            set_layouts: &[&transforms.set, &set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let studio = Studio::new(
            setup,
            &pass.render_pass,
            0,
            &mesh.clone().transformed(Mat4::from_rotation_x(LEAN)),
        )?;
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("lookup", &desc)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            studio: studio.tinted(vec3(2.2, 2.0, 1.6)),
            pass,
            transforms,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let turn = Mat4::from_rotation_y(0.7 * (0.5 * params.speed * frame.time).sin());
        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms.bind(
                frame,
                &self.pipeline,
                &frame.view,
                turn * Mat4::from_rotation_x(LEAN),
            );
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    shininess: params.shininess,
                    view: params.view as u32,
                },
            );
            self.mesh.draw(cmd);
        });
        self.studio.draw(cmd, &frame.view, turn);
        cmd.end_render_pass();
        Ok(())
    }
}
