//! Two flat rectangles that look carved: the fragment shader follows the eye's ray down into a
//! height map, and shades the texel that it meets.
//!
//! The five searches are in `search.glsl`, and a specialization constant picks one. `dot3-bump` has
//! the tangent space that they work in.

mod art;

use crate::kit::{
    models::materials::Material,
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, sampled, transforms::Transforms},
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { NormalMap = "normal-map", Offset = "offset", Steep = "steep", Occlusion = "occlusion", Relief = "relief" }
}

choices! {
    enum Shown { Lit = "lit", Steps = "steps" }
}

params! {
    struct Params {
        /// No search, one step, a march, a march that interpolates its last step, or one that bisects it.
        method: Method = Method::Occlusion, key('m'), rebuild();
        /// The lit scene, or each pixel's reads of the height map, from blue for none to red for 32.
        view: Shown = Shown::Lit, key('v');
        /// How far the lowest texel lies below the rectangle.
        depth: f32 = 0.13, range(0.0, 0.3), key('d');
        /// Steps of a march from top to bottom. A ray that comes straight down takes half as many.
        steps: u32 = 16, range(2, 64), key('s'), when("method", "steep|occlusion|relief");
        /// Marches a second ray, towards the lamp.
        self_shadows: bool = true, key('o'), rebuild();
        /// Writes the depth of the hit, so that water can stand between the cobbles. It costs the early depth test.
        writes_depth: bool = true, key('z'), rebuild();
    }
}

block! {
    struct Push {
        lamp: Vec3,
        depth: f32,
        tile_size: f32,
        baked_relief: f32,
        gloss: f32,
        steps: u32,
        shows_steps: u32,
    }
}

/// A rectangle and its maps.
struct Panel {
    mesh: MeshBuffers,
    maps: DescriptorSet,
    /// The depth, in widths of a tile, that the normal map was made for.
    baked_relief: f32,
    gloss: f32,
}

impl Panel {
    fn new(gpu: &Gpu, name: &str, mesh: &Mesh, material: &Material, gloss: f32) -> Result<Self> {
        let bindings = [
            sampled::repeating(gpu, 0, &format!("{name}-height"), &material.height)?,
            sampled::repeating(gpu, 1, &format!("{name}-normal"), &material.normal)?,
            sampled::repeating(gpu, 2, &format!("{name}-color"), &material.color)?,
        ];
        Ok(Self {
            mesh: gpu.upload_mesh(name, mesh)?,
            maps: gpu.create_descriptor_set(name, &bindings)?,
            baked_relief: material.relief,
            gloss,
        })
    }
}

pub struct Parallax {
    pass: ForwardPass,
    transforms: Transforms,
    panels: [Panel; 2],
    pipeline: Pipeline,
    water: MeshBuffers,
    water_pipeline: Pipeline,
    glows: Glows,
}

impl Demo for Parallax {
    const INFO: Info = Info {
        id: "parallax",
        title: "Parallax and relief mapping",
        summary: "Deep cobbles and a carved wall on four triangles, by five ways to find where a ray meets a height map.",
        classic: &[
            "Parallax mapping",
            "Steep parallax mapping",
            "Parallax occlusion mapping",
            "Relief mapping",
        ],
        inputs: &[Input::Texture],
        targets: &["wall-height", "street-height", "depth"],
        camera: Camera::orbit(36.0, 17.0, 3.7)
            .target(0.0, 0.62, 0.3)
            .fov(42.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let carving = match &setup.inputs.texture {
            Some(texture) => art::embossed(texture).into(),
            None => art::CARVING.get(),
        };
        let panels = [
            Panel::new(gpu, "wall", &art::wall(), &carving, 0.0)?,
            Panel::new(gpu, "street", &art::street(), &art::COBBLES.get(), 0.45)?,
        ];
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        // A shader that so much as mentions gl_FragDepth may lose the early test, so there are two.
        let fragment = if params.writes_depth {
            "deep.frag"
        } else {
            "flat.frag"
        };
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["panel.vert", fragment])?,
            specialization: &[params.method as u32, params.self_shadows.into()],
            set_layouts: &[&transforms.set, &panels[0].maps],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let water = GraphicsPipelineDesc {
            shaders: &setup.shaders(["panel.vert", "art/water.frag"])?,
            specialization: &[],
            set_layouts: &[&transforms.set],
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::SRC_ALPHA)],
            ..desc
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("parallax", &desc)?,
            water_pipeline: gpu.create_graphics_pipeline("water", &water)?,
            water: gpu.upload_mesh("water", &art::water())?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            transforms,
            panels,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let lamp = art::lamp(frame.time);
        let push = |panel: &Panel| Push {
            lamp,
            depth: params.depth,
            tile_size: art::TILE_SIZE,
            baked_relief: panel.baked_relief,
            gloss: panel.gloss,
            steps: params.steps,
            shows_steps: (params.view == Shown::Steps).into(),
        };
        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        self.transforms
            .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
        for panel in &self.panels {
            cmd.bind_descriptor_set(&self.pipeline, 1, &panel.maps, &[]);
            cmd.push_constants(&self.pipeline, &push(panel));
            panel.mesh.draw(cmd);
        }
        if params.view == Shown::Lit {
            cmd.scope("setting", || {
                cmd.bind_pipeline(&self.water_pipeline);
                self.transforms
                    .bind(frame, &self.water_pipeline, &frame.view, Mat4::IDENTITY);
                cmd.push_constants(&self.water_pipeline, &push(&self.panels[1]));
                self.water.draw(cmd);
            });
            self.glows.draw(frame, 0.22, [(lamp, vec3(2.0, 1.3, 0.6))]);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
