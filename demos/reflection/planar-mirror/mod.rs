//! Draws the room again for each mirror, reflected in it, and again for each mirror in that.
//!
//! `reflection.rs` has the geometry, and `pipelines.rs` the render pass and the stencil states.
//! This file has the two recursions: within one pass by stencil, and pass by pass through textures.

mod art;
mod pipelines;
mod reflection;

use crate::kit::stages::scenery::Scenery;
use art::MIRRORS;
use pipelines::{Pipelines, Push, Targets};
use reflection::{Clipping, Reflection};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Stencil = "stencil", Texture = "texture" }
}

params! {
    struct Params {
        /// Masks in the stencil buffer within one pass, or a pass and an image for each reflection.
        method: Method = Method::Stencil, key('m'), rebuild();
        /// What cuts away the things behind a mirror: the near plane, tilted to lie in it; a clip distance; or nothing.
        clipping: Clipping = Clipping::Oblique, key('c'), rebuild();
        /// The most reflections that light takes on its way to the eye.
        bounces: u32 = 4, range(0, 8), key('b'), rebuild();
    }
}

pub struct PlanarMirror {
    room: Scenery,
    subject: Scenery,
    /// The surface of each of [`MIRRORS`].
    surfaces: Vec<Scenery>,
    targets: Targets,
    pipelines: Pipelines,
    clipping: Clipping,
    bounces: u32,
}

impl PlanarMirror {
    /// The mirrors that can be seen in `outer`, each with its own reflection.
    fn mirrors_in(&self, outer: &Reflection) -> [Option<Reflection>; 3] {
        MIRRORS
            .each_ref()
            .map(|mirror| outer.in_mirror(mirror, self.clipping))
    }

    /// Readies a pipeline to draw what `seen` shows, where the stencil is `level`.
    fn bind<'a>(
        cmd: &Commands,
        pipelines: &'a [Pipeline; 2],
        seen: &Reflection,
        level: u32,
        reflectance: f32,
    ) -> &'a Pipeline {
        // Each reflection reverses the winding of every triangle.
        let pipeline = &pipelines[seen.level as usize % 2];
        cmd.ensure_pipeline(pipeline);
        cmd.set_stencil_reference(level);
        cmd.push_constants(
            pipeline,
            &Push {
                clip_plane: seen.plane,
                reflectance,
            },
        );
        pipeline
    }

    /// Everything but the mirrors.
    fn draw_room(&self, frame: &Frame, seen: &Reflection, level: u32) {
        frame.cmd.set_scissor(seen.scissor());
        let pipeline = Self::bind(frame.cmd, &self.pipelines.room, seen, level, 0.0);
        self.subject
            .draw(frame, pipeline, &seen.view, art::turn(frame.time));
        self.room.draw(frame, pipeline, &seen.view, Mat4::IDENTITY);
    }

    /// Fills the pixels whose stencil is `seen.level`, and returns how often it drew the room.
    fn draw_by_stencil(&self, frame: &Frame, seen: &Reflection) -> u32 {
        let (cmd, level) = (frame.cmd, seen.level);
        self.draw_room(frame, seen, level);
        let mut rooms = 1;
        for (index, inner) in self.mirrors_in(seen).iter().enumerate() {
            let Some(inner) = inner else { continue };
            let draw_surface = |pipelines, level, reflectance| {
                let pipeline = Self::bind(cmd, pipelines, seen, level, reflectance);
                self.surfaces[index].draw(frame, pipeline, &seen.view, Mat4::IDENTITY);
            };
            cmd.set_scissor(inner.scissor());
            if level == self.bounces {
                draw_surface(&self.pipelines.dull, level, 0.0);
                continue;
            }
            draw_surface(&self.pipelines.mark, level, 0.0);
            cmd.bind_pipeline(&self.pipelines.clear);
            cmd.set_stencil_reference(level + 1);
            cmd.draw(0..3, 0..1);
            rooms += self.draw_by_stencil(frame, inner);
            cmd.set_scissor(inner.scissor());
            draw_surface(&self.pipelines.cover, level + 1, MIRRORS[index].reflectance);
        }
        rooms
    }

    /// Draws the mirrors' images first, since passes cannot nest, and then `seen` to `target`.
    fn draw_by_texture(&self, frame: &Frame, seen: &Reflection, target: &Framebuffer) -> u32 {
        let cmd = frame.cmd;
        let mirrors = self.mirrors_in(seen);
        let images = self.targets.images.get(seen.level as usize);
        let mut rooms = 1;
        for (inner, image) in mirrors.iter().zip(images.into_iter().flatten()) {
            rooms += inner.as_ref().map_or(0, |inner| {
                self.draw_by_texture(frame, inner, &image.framebuffer)
            });
        }

        cmd.begin_render_pass("room", target, &Targets::CLEARS);
        self.draw_room(frame, seen, 0);
        for index in (0..MIRRORS.len()).filter(|&index| mirrors[index].is_some()) {
            let pipeline = match images {
                Some(images) => {
                    let pipeline = Self::bind(
                        cmd,
                        &self.pipelines.cover,
                        seen,
                        0,
                        MIRRORS[index].reflectance,
                    );
                    cmd.bind_descriptor_set(pipeline, 2, &images[index].set, &[]);
                    pipeline
                }
                None => Self::bind(cmd, &self.pipelines.dull, seen, 0, 0.0),
            };
            self.surfaces[index].draw(frame, pipeline, &seen.view, Mat4::IDENTITY);
        }
        cmd.end_render_pass();
        rooms
    }
}

impl Demo for PlanarMirror {
    const INFO: Info = Info {
        id: "planar-mirror",
        title: "Planar mirrors",
        summary: "Two facing mirrors and a polished floor, drawn recursively by stencil masks or through textures.",
        classic: &["Stencil mirror", "Oblique near-plane clipping"],
        inputs: &[Input::Model],
        targets: &["depth"],
        features: &["shaderClipDistance"],
        camera: Camera::orbit(19.0, 7.0, 3.5)
            .target(-0.1, 1.05, -0.5)
            .fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let mut clipping = params.clipping;
        if clipping == Clipping::ClipDistance && !setup.gpu.has("shaderClipDistance") {
            setup.note("no clip distances, so an oblique near plane cuts the reflections");
            clipping = Clipping::Oblique;
        }
        let room = Scenery::new(setup, "room", &art::room())?;
        let targets = Targets::new(
            setup,
            if params.method == Method::Texture {
                params.bounces
            } else {
                0
            },
        )?;
        let surface = |(index, scene)| Scenery::new(setup, &format!("mirror {index}"), &scene);
        Ok(Self {
            pipelines: Pipelines::new(setup, &targets, &room, clipping)?,
            subject: Scenery::new(
                setup,
                "subject",
                &art::subject(setup.inputs.model.as_deref()),
            )?,
            surfaces: art::surfaces()
                .into_iter()
                .enumerate()
                .map(surface)
                .collect::<Result<_>>()?,
            bounces: params.bounces,
            room,
            targets,
            clipping,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let direct = Reflection::direct(frame.view, frame.size);
        let rooms = frame.cmd.scope("scene", || match params.method {
            Method::Texture => self.draw_by_texture(frame, &direct, &self.targets.output),
            Method::Stencil => {
                frame
                    .cmd
                    .begin_render_pass("rooms", &self.targets.output, &Targets::CLEARS);
                let rooms = self.draw_by_stencil(frame, &direct);
                frame.cmd.end_render_pass();
                rooms
            }
        });
        frame.report("rooms drawn", rooms);
        Ok(())
    }
}
