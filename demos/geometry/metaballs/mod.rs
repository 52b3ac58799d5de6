//! The surface on which a sum of soft balls has one value, as triangles that the GPU makes anew in
//! each frame, or by marching a ray at each pixel.
//!
//! `marching_cubes.rs` has the four compute passes, and `cases.rs` works out their table.

mod art;
mod cases;
mod marching_cubes;

use crate::kit::vulkan::{forward_pass::ForwardPass, transforms::Transforms};
use art::Shelf;
use marching_cubes::MarchingCubes;
use vkfx_framework::prelude::*;

const MOST_BALLS: usize = 12;

choices! {
    enum Method { MarchingCubes = "marching-cubes", RayMarching = "ray-marching" }
}

params! {
    struct Params {
        /// Triangles from compute passes, or a search along each pixel's ray.
        method: Method = Method::MarchingCubes, key('m'), rebuild();
        /// Cells across the grid, which is twice as tall.
        cells: u32 = 32, range(8, 96), key('c'), rebuild(), when("method", "marching-cubes");
        /// Steps of a ray over the lamp's height.
        steps: u32 = 48, range(8, 256), when("method", "ray-marching");
        /// The first is the pool at the bottom.
        balls: u32 = 9, range(1, MOST_BALLS as u32), key('b');
        /// The value of the field on the surface. Lower is fatter.
        level: f32 = 0.25, range(0.15, 0.7), key('l');
        /// The front of the glass.
        glass: bool = true, key('g');
    }
}

block! {
    struct Field {
        // The middle of each, and the distance at which its field ends.
        balls: [Vec4; MOST_BALLS],
        ball_count: u32,
        level: f32,
    }
}

block! {
    struct Push {
        wax_color: Vec3,
        steps: u32,
    }
}

pub struct Metaballs {
    pass: ForwardPass,
    transforms: Transforms,
    field: DescriptorSet,
    /// None when rays are marched; they start from `bounds`.
    cubes: Option<MarchingCubes>,
    bounds: MeshBuffers,
    wax: Pipeline,
    shelf: Shelf,
}

impl Demo for Metaballs {
    const INFO: Info = Info {
        id: "metaballs",
        title: "Metaballs",
        summary: "Lava lamps whose wax is a level set, meshed by marching cubes in compute passes or marched by rays.",
        classic: &["Metaballs", "Marching cubes"],
        targets: &["depth"],
        camera: Camera::orbit(6.0, 5.0, 4.2).target(0.0, 1.02, 0.0),
        preview_time: 2.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let field = gpu.create_descriptor_set(
            "field",
            &[Binding::uniform_buffer_dynamic::<Field>(
                0,
                Stages::COMPUTE | Stages::FRAGMENT,
                setup.uniforms,
            )],
        )?;
        let cubes = (params.method == Method::MarchingCubes)
            .then(|| MarchingCubes::new(setup, &field, params.cells))
            .transpose()?;
        let (shaders, vertices, cull_mode) = match cubes {
            Some(_) => (
                ["mesh.vert", "mesh.frag"],
                MarchingCubes::VERTICES,
                vk::CullModeFlags::BACK,
            ),
            // The far faces of the box, which are there even when the eye is within it.
            None => (
                ["bounds.vert", "ray_march.frag"],
                Vertex::BINDING,
                vk::CullModeFlags::FRONT,
            ),
        };
        let wax = GraphicsPipelineDesc {
            shaders: &setup.shaders(shaders)?,
            set_layouts: &[&transforms.set, &field],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[vertices],
            cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let bounds =
            shapes::cuboid(vec3(1.0, 2.0, 1.0), 1).transformed(Mat4::from_translation(Vec3::Y));
        Ok(Self {
            wax: gpu.create_graphics_pipeline("wax", &wax)?,
            bounds: gpu.upload_mesh("bounds", &bounds)?,
            shelf: Shelf::new(setup, &pass.render_pass)?,
            pass,
            transforms,
            field,
            cubes,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let field = frame.uniform(&Field {
            balls: std::array::from_fn(|index| art::ball(index, frame.time)),
            ball_count: params.balls,
            level: params.level,
        });
        if let Some(cubes) = &self.cubes {
            cubes.record(cmd, &self.field, field);
        }

        self.pass.begin(cmd, "scene");
        self.shelf.draw_behind(frame);
        cmd.scope("wax", || {
            cmd.bind_pipeline(&self.wax);
            cmd.bind_descriptor_set(&self.wax, 1, &self.field, &[field]);
            // One surface serves all three lamps, turned differently.
            for lamp in &art::LAMPS {
                self.transforms
                    .bind(frame, &self.wax, &frame.view, lamp.model());
                cmd.push_constants(
                    &self.wax,
                    &Push {
                        wax_color: lamp.wax,
                        steps: params.steps,
                    },
                );
                match &self.cubes {
                    Some(cubes) => cubes.draw(cmd),
                    None => self.bounds.draw(cmd),
                }
            }
        });
        if params.glass {
            self.shelf.draw_glass(frame);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
