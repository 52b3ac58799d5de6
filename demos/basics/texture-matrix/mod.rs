//! The mesh stays as it is while a matrix turns, scales and slides its texture.
//!
//! `projective-texture` takes the same idea to four dimensions.

use crate::kit::{inputs::subject, models::slides, stages::turntable::Turntable};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Degrees that the picture is turned clockwise.
        rotation: f32 = 0.0, range(-180.0, 180.0), key('r');
        /// How large the picture is drawn.
        scale: f32 = 1.0, range(0.2, 4.0), key('s');
        /// How far it is slid to the right, in widths.
        offset_u: f32 = 0.0, range(-0.5, 1.0), key('u');
        /// How far it is slid down, in heights.
        offset_v: f32 = 0.0, range(-0.5, 1.0), key('v');
        /// How fast all three change on top of that.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        u_row: Vec4,
        v_row: Vec4,
    }
}

pub struct TextureMatrix {
    table: Turntable,
    texture_set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for TextureMatrix {
    const INFO: Info = Info {
        id: "texture-matrix",
        title: "Texture matrix",
        summary: "Rotation, scale and translation in one matrix, two rows of which move the texture coordinates.",
        classic: &["Matrix TexGen"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "texture"],
        camera: Camera::orbit(38.0, 19.0, 4.3).target(0.0, -0.1, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let table = Turntable::new(
            setup,
            vec3(2.2, 1.5, 0.9),
            subject::shape(setup, || {
                let block = |(place, turn): (Vec3, f32)| {
                    shapes::rounded_cuboid(Vec3::splat(0.92), 0.06, 4).transformed(
                        Mat4::from_rotation_translation(Quat::from_rotation_y(turn), place),
                    )
                };
                [
                    (vec3(-0.5, -0.46, 0.42), 0.2),
                    (vec3(0.5, -0.46, -0.36), -0.1),
                    (vec3(0.0, 0.46, 0.0), 0.15),
                ]
                .map(block)
                .into_iter()
                .collect()
            }),
        )?;
        let texture = subject::texture(setup, "texture", || slides::compass(512))?;
        let sampler = gpu.create_sampler(
            "texture",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let texture_set = gpu.create_descriptor_set(
            "texture",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &texture,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["matrix.vert", "textured.frag"])?,
            set_layouts: &[&table.transforms.set, &texture_set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: table.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&table.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("texture matrix", &desc)?,
            table,
            texture_set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let middle = vec3(0.5, 0.5, 0.0);
        let offset = vec3(
            params.offset_u + 0.2 * (0.7 * time).sin(),
            params.offset_v + 0.1 * (1.1 * time).sin(),
            0.0,
        );
        // This is what happens to the picture. Coordinates say where to read it, so they need the
        // inverse.
        let picture = Mat4::from_translation(middle + offset)
            * Mat4::from_rotation_z(params.rotation.to_radians() + 0.45 * time)
            * Mat4::from_scale(Vec3::splat(
                params.scale * (-0.55 * (0.8 * time).sin()).exp(),
            ))
            * Mat4::from_translation(-middle);
        let matrix = picture.inverse();

        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.texture_set, &[]);
            // A 2D texture needs only two of the four rows.
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    u_row: matrix.row(0),
                    v_row: matrix.row(1),
                },
            );
            table.mesh.draw(cmd);
        });
        table.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
