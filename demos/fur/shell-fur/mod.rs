//! Draws one mesh many times, each a little further out along its normals, through slices of a tile
//! of hairs.
//!
//! The shells are the instances of one draw: Vulkan blends them in order, innermost first.
//! `lit-fur` lights each hair, and `grass` adds wind.

mod art;

use crate::kit::{
    inputs::{
        paint::{Paint, coordinates_in_tangents},
        subject,
    },
    models::strands::{Hair, Slices},
    stages::studio::Studio,
    vulkan::{forward_pass::ForwardPass, strand_array, transforms::Transforms},
};
use art::cub;
use std::collections::HashMap;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How many copies of the mesh stand for the fur.
        shells: u32 = 20, range(1, 64), key('m');
        /// From the skin to the outermost shell.
        length: f32 = 0.11, range(0.0, 0.3), key('l');
        /// How often the tile of hairs repeats in one unit.
        density: f32 = 1.1, range(0.3, 4.0), key('d');
        /// How far the tips hang, as a share of the length.
        droop: f32 = 0.45, range(0.0, 1.0);
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        shells: f32,
        fur_length: f32,
        density: f32,
        droop: f32,
    }
}

pub struct ShellFur {
    pass: ForwardPass,
    studio: Studio,
    transforms: Transforms,
    skin: MeshBuffers,
    coat: MeshBuffers,
    set: DescriptorSet,
    skin_pipeline: Pipeline,
    shell_pipeline: Pipeline,
    paint: Paint,
}

impl Demo for ShellFur {
    const INFO: Info = Info {
        id: "shell-fur",
        title: "Shell fur",
        summary: "One mesh drawn as nested shells, pushed along its normals through a strand texture.",
        classic: &["Fur"],
        inputs: &[Input::Model],
        targets: &["strands", "depth"],
        camera: Camera::orbit(8.0, 9.0, 3.55).target(0.15, -0.08, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        static HAIRS: Cached<Slices> = Cached::new(|| {
            Slices::of(&Hair::coat(18, 16, 0.0062), Hair::section, |hair, _, _| {
                Vec3::splat(hair.shade)
            })
        });
        let paint = Paint::new(setup, ["skin.vert", "skin.frag"])?;
        // The fur hides the skin's outline, and slices are already filtered: more samples would add
        // nothing.
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let coat = box_mapped(&coordinates_in_tangents(paint.mesh(|| cub::COAT.cloned())));
        let mut skin = coat.clone();
        if setup.inputs.model.is_none() {
            skin.append(&cub::features());
        }
        let transforms = Transforms::new(setup)?;
        let strands = strand_array::upload(gpu, &HAIRS.get())?;
        // Many shells overlap in each pixel, which hides the step from one level to the next.
        let sampler = SamplerDesc {
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,

            ..SamplerDesc::linear(vk::SamplerAddressMode::REPEAT)
        };
        let sampler = gpu.create_sampler("strands", sampler)?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &strands, &sampler);
        let set = gpu.create_descriptor_set("hairs", &[binding])?;
        let skin_desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let shell_desc = GraphicsPipelineDesc {
            shaders: &paint.other_shaders(setup, ["shell.vert", "shell.frag"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            // Shells come from the innermost out, with their colour multiplied by coverage.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..skin_desc
        };
        Ok(Self {
            skin_pipeline: gpu.create_graphics_pipeline("skin", &skin_desc)?,
            shell_pipeline: gpu.create_graphics_pipeline("shells", &shell_desc)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &skin)?.tinted(vec3(0.9, 1.7, 1.3)),
            skin: gpu.upload_mesh("skin", &skin)?,
            coat: gpu.upload_mesh("coat", &coat)?,
            pass,
            transforms,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let shells = &self.shell_pipeline;
        let model = Mat4::from_rotation_y(-0.7 * (0.4 * frame.time * params.speed).sin());
        self.pass.begin(cmd, "scene");
        cmd.scope("skin", || {
            cmd.bind_pipeline(&self.skin_pipeline);
            self.transforms
                .bind(frame, &self.skin_pipeline, &frame.view, model);
            self.paint.draw(cmd, &self.skin_pipeline, &self.skin);
        });
        self.studio.draw(cmd, &frame.view, model);
        cmd.scope("shells", || {
            cmd.bind_pipeline(shells);
            self.transforms.bind(frame, shells, &frame.view, model);
            cmd.bind_descriptor_set(shells, 1, &self.set, &[]);
            let Params {
                length: fur_length,
                density,
                droop,
                ..
            } = *params;
            cmd.push_constants(
                shells,
                &Push {
                    shells: params.shells as f32,
                    fur_length,
                    density,
                    droop,
                },
            );
            self.paint
                .draw_instances(cmd, shells, &self.coat, 0..params.shells);
        });
        cmd.end_render_pass();
        Ok(())
    }
}

/// Projects the tile on each triangle along the axis that it faces most. The hairs are random, so
/// the seams do not show, and the density is even whatever coordinates the mesh came with.
fn box_mapped(mesh: &Mesh) -> Mesh {
    let mut mapped = Mesh::default();
    let mut copies = HashMap::new();
    for corners in mesh.indices.as_chunks::<3>().0 {
        let facing: Vec3 = corners
            .iter()
            .map(|&index| mesh.vertices[index as usize].normal)
            .sum();
        let axis = facing.abs().max_position();
        for &index in corners {
            mapped
                .indices
                .push(*copies.entry((index, axis)).or_insert_with(|| {
                    let vertex = mesh.vertices[index as usize];
                    let uv = [
                        vertex.position.zy(),
                        vertex.position.xz(),
                        vertex.position.xy(),
                    ][axis];
                    mapped.vertices.push(Vertex { uv, ..vertex });
                    mapped.vertices.len() as u32 - 1
                }));
        }
    }
    mapped
}
