//! Three ways to find the share of the sun's disc that can be seen. Each ends in the image
//! `visibility`.

use super::{
    Method,
    scene::{self, Pose, Scene},
};
use crate::kit::vulkan::{forward_pass::ForwardPass, texture_pass::TexturePass};
use vkfx_framework::{
    glam::camera::rh::{proj::vulkan::perspective, view::look_at_mat4},
    prelude::*,
};

/// As in `reduce.frag`.
const MASK_SIDE: u32 = 16;

pub struct Visibility {
    result: TexturePass,
    way: Way,
}

enum Way {
    Mask {
        pass: ForwardPass,
        occluders: Pipeline,
        set: DescriptorSet,
        reduce: Pipeline,
    },
    ReadBack {
        frame: Image,
        buffer: Buffer,
        row: Vec<[u8; 4]>,
    },
    Query(Queries),
}

struct Queries {
    pool: vkfx_framework::gpu::QueryPool,
    flags: vk::QueryControlFlags,
    /// The sun's disc with a depth test, and without.
    probes: [Pipeline; 2],
    counts: Buffer,
    set: DescriptorSet,
    divide: Pipeline,
}

impl Visibility {
    pub fn new(
        setup: &Setup,
        scene: &Scene,
        method: Method,
        scene_pass: &RenderPass,
        frame: &ImageView,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let result = TexturePass::new(
            gpu,
            "visibility",
            vk::Format::R16_SFLOAT,
            UVec2::ONE,
            LoadOp::DONT_CARE,
        )?;
        let to_texel = |fragment, set: &DescriptorSet| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", fragment])?,
                set_layouts: &[set],
                ..GraphicsPipelineDesc::new(&result.render_pass, 0)
            };
            gpu.create_graphics_pipeline(fragment, &desc)
        };
        let way = match method {
            Method::Mask => {
                let extent = vk::Extent2D {
                    width: MASK_SIDE,
                    height: MASK_SIDE,
                };
                let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
                let mask = gpu
                    .create_image(
                        "sun-mask",
                        ImageDesc::new(vk::Format::R8G8B8A8_UNORM, extent, usage),
                    )?
                    .view()?;
                let pass = ForwardPass::to(gpu, "mask-", &mask, vk::SampleCountFlags::TYPE_4)?;
                let sampler = gpu.create_sampler(
                    "mask",
                    SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
                )?;
                let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &mask, &sampler);
                let set = gpu.create_descriptor_set("mask", &[binding])?;
                let occluders =
                    scene::pipeline(setup, &pass.render_pass, &scene.paint, "occluder.frag")?;
                Way::Mask {
                    reduce: to_texel("reduce.frag", &set)?,
                    pass,
                    occluders,
                    set,
                }
            }
            Method::ReadBack => {
                let bytes = 4 * u64::from(setup.size.width) * u64::from(setup.size.height);
                let buffer = gpu.create_buffer(
                    "frame",
                    bytes,
                    BufferUsage::TRANSFER_DST,
                    MemoryLocation::GpuToCpu,
                )?;
                Way::ReadBack {
                    frame: frame.image.clone(),
                    buffer,
                    row: vec![[0; 4]; setup.size.width as usize],
                }
            }
            Method::Query => {
                let usage = BufferUsage::TRANSFER_DST | BufferUsage::STORAGE_BUFFER;
                let counts =
                    gpu.create_buffer("sample counts", 8, usage, MemoryLocation::GpuOnly)?;
                let set = gpu.create_descriptor_set(
                    "counts",
                    &[Binding::storage_buffer(0, Stages::FRAGMENT, &counts)],
                )?;
                let probe = |compare| {
                    let desc = GraphicsPipelineDesc {
                        shaders: &setup.shaders(["sun.vert", "sun.frag"])?,
                        push_constants: Some((Stages::VERTEX, Pose::LAYOUT)),
                        depth: Some(DepthTest {
                            compare,
                            write: false,
                        }),
                        blend: &[Blend::NO_WRITE],
                        ..GraphicsPipelineDesc::new(scene_pass, 0)
                    };
                    gpu.create_graphics_pipeline("sun probe", &desc)
                };
                // Without precise queries a count may mean no more than "some", and the flare then
                // blinks.
                let is_precise = gpu.has("occlusionQueryPrecise");
                if !is_precise {
                    setup
                        .note("no occlusionQueryPrecise, so the flare may blink instead of fading");
                }
                Way::Query(Queries {
                    pool: gpu.create_occlusion_queries("sun", 2)?,
                    flags: if is_precise {
                        vk::QueryControlFlags::PRECISE
                    } else {
                        vk::QueryControlFlags::empty()
                    },
                    probes: [
                        probe(vk::CompareOp::LESS_OR_EQUAL)?,
                        probe(vk::CompareOp::ALWAYS)?,
                    ],
                    divide: to_texel("divide.frag", &set)?,
                    counts,
                    set,
                })
            }
        };
        Ok(Self { result, way })
    }

    pub fn texel(&self) -> &ImageView {
        &self.result.view
    }

    /// A set with the sun's mask, if the method has one.
    pub fn mask(&self) -> Option<&DescriptorSet> {
        if let Way::Mask { set, .. } = &self.way {
            Some(set)
        } else {
            None
        }
    }

    /// Queries can only be reset outside a render pass.
    pub fn before_scene(&self, cmd: &Commands) {
        if let Way::Query(queries) = &self.way {
            cmd.reset_query_pool(&queries.pool, 0..2);
        }
    }

    /// Call it once the scene's depth is complete.
    pub fn in_scene(&self, cmd: &Commands, view: &View) {
        let Way::Query(Queries {
            pool,
            flags,
            probes,
            ..
        }) = &self.way
        else {
            return;
        };
        cmd.scope("sun queries", || {
            for (query, probe) in (0..).zip(probes) {
                cmd.begin_query(pool, query, *flags);
                scene::draw_sun(cmd, probe, view);
                cmd.end_query(pool, query);
            }
        });
    }

    /// Leaves the share in [`Self::texel`], visible to vertex shaders.
    pub fn after_scene(&mut self, frame: &Frame, scene: &Scene, time: f32) -> Result<()> {
        let cmd = frame.cmd;
        let result = &self.result;
        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let vertex_read = (Stage::VERTEX_SHADER, Access::SHADER_READ);
        // The texel's pass orders itself against fragment shaders, but it is a vertex shader that
        // reads it.
        cmd.pipeline_barrier(&[Barrier::memory(
            (Stage::VERTEX_SHADER, Access::NONE),
            (output, Access::NONE),
        )]);
        match &mut self.way {
            Way::Mask {
                pass,
                occluders,
                set,
                reduce,
            } => {
                // A view that the sun's disc just fills, cleared to the sun's white.
                let eye = frame.view.eye;
                let fov = 2.0 * scene::SUN_RADIUS.atan();
                let aim = look_at_mat4(eye, eye + scene::to_sun(), Vec3::Y);
                let view = View::new(
                    aim,
                    perspective(fov, 1.0, frame.camera.near, frame.camera.far),
                );
                cmd.begin_render_pass(
                    "sun mask",
                    &pass.framebuffer,
                    &[Clear::Color([1.0; 4]), Clear::DepthStencil(1.0, 0)],
                );
                scene.draw_solids(cmd, occluders, &view, time);
                cmd.end_render_pass();
                result.fill(cmd, "reduce", reduce, set);
            }
            Way::ReadBack {
                frame: image,
                buffer,
                row,
            } => {
                cmd.scope("copy frame", || copy_to_host(cmd, image, buffer));
                cmd.submit_and_wait()?;
                let share = count_sun(frame, buffer, row);
                result.begin(cmd, "upload");
                let whole = result.view.extent().into();
                cmd.clear_attachment(
                    vk::ImageAspectFlags::COLOR,
                    0,
                    Clear::Color([share; 4]),
                    whole,
                );
                cmd.end_render_pass();
            }
            Way::Query(Queries {
                pool,
                counts,
                set,
                divide,
                ..
            }) => {
                let copy = (Stage::TRANSFER, Access::TRANSFER_WRITE);
                let read = (Stage::FRAGMENT_SHADER, Access::SHADER_READ);
                // Write after read: the last frame's division may still be reading the counts.
                cmd.pipeline_barrier(&[Barrier::buffer(counts, read, copy)]);
                cmd.copy_query_pool_results(pool, 0..2, counts, 0);
                // Read after write: this frame's reads them next.
                cmd.pipeline_barrier(&[Barrier::buffer(counts, copy, read)]);
                result.fill(cmd, "divide", divide, set);
            }
        }
        let written = (
            output | Stage::FRAGMENT_SHADER,
            Access::COLOR_ATTACHMENT_WRITE,
        );
        // Read after write: the flare's vertex shader samples the result.
        cmd.pipeline_barrier(&[Barrier::memory(written, vertex_read)]);
        Ok(())
    }
}

fn copy_to_host(cmd: &Commands, image: &Image, buffer: &Buffer) {
    let sampled = (
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
        Layout::SHADER_READ_ONLY_OPTIMAL,
    );
    let copied = (
        Stage::TRANSFER,
        Access::TRANSFER_READ,
        Layout::TRANSFER_SRC_OPTIMAL,
    );
    // The pass left the image to fragment shaders; the copy, and the change of layout, come after
    // them.
    cmd.pipeline_barrier(&[Barrier::image(image, sampled, copied)]);
    let region = vk::BufferImageCopy::default()
        .image_subresource(image.level(0))
        .image_extent(image.desc.extent);
    cmd.copy_image_to_buffer(image, buffer, region);
    // The layout changes back once the copy has read the image, and the host sees what it wrote.
    cmd.pipeline_barrier(&[
        Barrier::image(image, copied, sampled),
        Barrier::buffer(
            buffer,
            (Stage::TRANSFER, Access::TRANSFER_WRITE),
            (Stage::HOST, Access::HOST_READ),
        ),
    ]);
}

/// The sun alone writes 0 to alpha. This is the area of that, over the area of its whole disc.
fn count_sun(frame: &Frame, pixels: &Buffer, row: &mut [[u8; 4]]) -> f32 {
    let size = vec2(frame.size.width as f32, frame.size.height as f32);
    let rim = scene::sun_rim().map(|direction| frame.view.view_projection * direction.extend(0.0));
    if rim.iter().any(|point| point.w <= 0.0) {
        return 0.0;
    }
    let rim = rim.map(|point| (point.xy() / point.w * 0.5 + 0.5) * size);
    let area = rim
        .array_windows()
        .map(|&[a, b]| (a - rim[0]).perp_dot(b - rim[0]))
        .sum::<f32>()
        .abs()
        / 2.0;
    let low = rim
        .into_iter()
        .fold(size, Vec2::min)
        .max(Vec2::ZERO)
        .as_uvec2();
    let high = rim
        .into_iter()
        .fold(Vec2::ZERO, Vec2::max)
        .ceil()
        .min(size)
        .as_uvec2();
    let row = &mut row[..high.x.saturating_sub(low.x) as usize];
    let mut lit = 0.0;
    for y in low.y..high.y {
        pixels.read(
            4 * (u64::from(y) * u64::from(frame.size.width) + u64::from(low.x)),
            row,
        );
        lit += row
            .iter()
            .map(|pixel| 1.0 - f32::from(pixel[3]) / 255.0)
            .sum::<f32>();
    }
    (lit / area).min(1.0)
}
