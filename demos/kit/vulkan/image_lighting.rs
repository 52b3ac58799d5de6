//! Bakes what image-based lighting looks up, in three compute passes: the environment blurred for
//! each roughness, its irradiance, and the split-sum table. `lib/pbr.glsl` uses them, and `pbr`
//! explains them.

use super::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

/// Every device can store to this format and filter it.
const FORMAT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;
/// The shaders' `local_size`, along x and y.
const GROUP: u32 = 8;
/// The side of the roughest level. Fewer texels would show their corners.
const ROUGHEST_SIDE: u32 = 8;
const IRRADIANCE_SIDE: u32 = 16;
const TABLE_SIDE: u32 = 64;

block! {
    struct Push {
        roughness: f32,
        samples: u32,
    }
}

/// One level of an image, and the set that a compute shader writes it through.
struct Target {
    view: ImageView,
    set: DescriptorSet,
}

impl Target {
    fn dispatch(&self, cmd: &Commands, pipeline: &Pipeline) {
        let groups = self.view.extent().width.div_ceil(GROUP);
        cmd.bind_descriptor_set(pipeline, 0, &self.set, &[]);
        cmd.dispatch(groups, groups, self.view.image.desc.layers);
    }
}

pub struct ImageLighting {
    /// Level 0 is a mirror's, and the last is for a roughness of 1.
    prefiltered: Vec<Target>,
    irradiance: Target,
    table: Target,
    prefilter_pipeline: Pipeline,
    irradiance_pipeline: Pipeline,
    table_pipeline: Pipeline,
    sampler: Sampler,
}

impl ImageLighting {
    /// `environment` is a cube with mips, and `side` a power of two above 8: the sharpest
    /// reflection's.
    pub fn new(setup: &Setup, environment: &ImageView, side: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let sampler = gpu.create_sampler(
            "lighting",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        if gpu.adapter().name.contains("SwiftShader") {
            touch_in_a_draw(setup, environment, &sampler)?;
        }
        let square = |side| {
            let extent = vk::Extent2D {
                width: side,
                height: side,
            };
            ImageDesc::new(FORMAT, extent, ImageUsage::STORAGE | ImageUsage::SAMPLED)
        };
        let target = |view: ImageView| -> Result<Target> {
            let bindings = [
                Binding::combined_image_sampler(0, Stages::COMPUTE, environment, &sampler),
                Binding::storage_image(1, Stages::COMPUTE, &view),
            ];
            let set = gpu.create_descriptor_set(&view.image.name, &bindings)?;
            Ok(Target { view, set })
        };
        // A storage view has one level, and takes the faces as layers.
        let faces = |cube: &Image, level: u32| {
            target(cube.view_of(
                vk::ImageViewType::TYPE_2D_ARRAY,
                cube.range(level..level + 1, 0..6),
            )?)
        };

        let levels = (side / ROUGHEST_SIDE).ilog2() + 1;
        let prefiltered =
            gpu.create_image("prefiltered", square(side).cube().mip_levels(levels))?;
        let irradiance = faces(
            &gpu.create_image("irradiance", square(IRRADIANCE_SIDE).cube())?,
            0,
        )?;
        let table = target(
            gpu.create_image("split-sum-table", square(TABLE_SIDE))?
                .view()?,
        )?;

        let pipeline = |name: &str, push_constants| {
            let shader = setup.shader(&format!("kit/image_lighting/{name}.comp"))?;
            let desc = ComputePipelineDesc {
                set_layouts: &[&table.set],
                push_constants,
                ..ComputePipelineDesc::new(&shader)
            };
            gpu.create_compute_pipeline(name, &desc)
        };
        Ok(Self {
            prefiltered: (0..levels)
                .map(|level| faces(&prefiltered, level))
                .collect::<Result<_>>()?,
            prefilter_pipeline: pipeline("prefilter", Some(Push::LAYOUT))?,
            irradiance_pipeline: pipeline("irradiance", None)?,
            table_pipeline: pipeline("table", None)?,
            irradiance,
            table,
            sampler,
        })
    }

    fn images(&self) -> [&Image; 3] {
        [&self.prefiltered[0], &self.irradiance, &self.table].map(|target| &target.view.image)
    }

    /// The prefiltered cube, the irradiance cube and the table, from binding `first` on.
    pub fn bindings(&self, first: u32) -> Result<Vec<Binding>> {
        let bind = |(index, image): (u32, &Image)| {
            Ok(Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &image.view()?,
                &self.sampler,
            ))
        };
        (first..).zip(self.images()).map(bind).collect()
    }

    /// Fills all three, and leaves them for fragment shaders to sample.
    pub fn record(&self, cmd: &Commands) {
        let stale = (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED);
        let stored = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_STORAGE_WRITE,
            Layout::GENERAL,
        );
        let sampled = (
            Stage::FRAGMENT_SHADER,
            Access::SHADER_SAMPLED_READ,
            Layout::SHADER_READ_ONLY_OPTIMAL,
        );

        cmd.scope("prefilter", || {
            // Write after read: the last frame may still be sampling them.
            cmd.pipeline_barrier(
                &self
                    .images()
                    .map(|image| Barrier::image(image, stale, stored)),
            );
            // Each level reads only the environment, so they need no barrier between them.
            cmd.bind_pipeline(&self.prefilter_pipeline);
            let roughest = (self.prefiltered.len() - 1) as f32;
            for (level, target) in self.prefiltered.iter().enumerate() {
                // A wider lobe needs more samples, and has a quarter of the texels to spend them
                // on.
                let push = Push {
                    roughness: level as f32 / roughest,
                    samples: (8 << level).min(256),
                };
                cmd.push_constants(&self.prefilter_pipeline, &push);
                target.dispatch(cmd, &self.prefilter_pipeline);
            }
        });
        cmd.scope("irradiance", || {
            cmd.bind_pipeline(&self.irradiance_pipeline);
            self.irradiance.dispatch(cmd, &self.irradiance_pipeline);
        });
        cmd.scope("table", || {
            cmd.bind_pipeline(&self.table_pipeline);
            self.table.dispatch(cmd, &self.table_pipeline);
            // Read after write: the scene samples them next.
            cmd.pipeline_barrier(
                &self
                    .images()
                    .map(|image| Barrier::image(image, stored, sampled)),
            );
        });
    }
}

/// SwiftShader joins the edges of a cube's faces when a draw first samples it, but not when a
/// compute shader does. Without this, the bakes would find black seams.
fn touch_in_a_draw(setup: &Setup, environment: &ImageView, sampler: &Sampler) -> Result<()> {
    let gpu = setup.gpu;
    let pass = TexturePass::new(gpu, "touch", FORMAT, UVec2::ONE, LoadOp::DONT_CARE)?;
    let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, environment, sampler);
    let set = gpu.create_descriptor_set("touch", &[binding])?;
    let desc = GraphicsPipelineDesc {
        shaders: &setup.shaders(["lib/fullscreen.vert", "kit/image_lighting/touch.frag"])?,
        set_layouts: &[&set],
        ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
    };
    let pipeline = gpu.create_graphics_pipeline("touch", &desc)?;
    gpu.submit_once(|cmd| pass.fill(cmd, "touch", &pipeline, &set))
}
