//! The wave equation on a square grid, solved by drawing from one image to another.
//!
//! Height, velocity and force each have two images. A step reads one of each pair and draws the
//! other.

use super::texture_pass::TexturePass;
use vkfx_framework::{anyhow::Error, demo::TICKS_PER_SECOND, prelude::*};

block! {
    /// What one step of the solver is given.
    pub struct Step {
        /// Of the neighbours to the left, right, above and below. All 1 in still water.
        pub weights: Vec4,
        /// Two dents to press: the centre in texture coordinates, the radius in texels, and the
        /// depth.
        pub drops: [Vec4; 2],
        /// The square of the waves' speed, in texels a step. Stable up to a half.
        pub tension: f32,
        /// The share of the velocity that a step takes away.
        pub damping: f32,
    }
}

/// One of the three quantities. Element `i` of each array draws image `i`.
struct Quantity {
    name: &'static str,
    images: [TexturePass; 2],
    pipeline: Pipeline,
    sources: [DescriptorSet; 2],
}

pub struct Waves {
    /// Force, velocity and height, in the order of their passes.
    quantities: Vec<Quantity>,
    normals: TexturePass,
    normal_pipeline: Pipeline,
    heights: [DescriptorSet; 2],
    sampler: Sampler,
    /// Which image of each pair is the newer.
    newest: usize,
}

impl Waves {
    /// Flat water. With `REPEAT` waves wrap around; with `CLAMP_TO_EDGE` they bounce.
    pub fn new(setup: &Setup, side: u32, edges: vk::SamplerAddressMode) -> Result<Self> {
        let gpu = setup.gpu;
        let image = |name: &str, format| {
            TexturePass::new(gpu, name, format, UVec2::splat(side), LoadOp::DONT_CARE)
        };
        // Every device can draw to 32-bit floats, and the solver needs no filtering.
        let pair = |name: &str| {
            Ok::<_, Error>([
                image(&format!("{name}-a"), vk::Format::R32_SFLOAT)?,
                image(&format!("{name}-b"), vk::Format::R32_SFLOAT)?,
            ])
        };
        let force = pair("force")?;
        let velocity = pair("velocity")?;
        let height = pair("height")?;
        gpu.submit_once(|cmd| {
            for pass in [&force, &velocity, &height].into_iter().flatten() {
                clear(cmd, &pass.view);
            }
        })?;

        let nearest = gpu.create_sampler("solver", SamplerDesc::nearest(edges))?;
        let set = |name: &str, images: &[&TexturePass]| {
            let bind = |(index, pass): (u32, &&TexturePass)| {
                Binding::combined_image_sampler(index, Stages::FRAGMENT, &pass.view, &nearest)
            };
            gpu.create_descriptor_set(name, &(0..).zip(images).map(bind).collect::<Vec<_>>())
        };
        let pipeline =
            |name: &str, target: &TexturePass, sources: &DescriptorSet, push_constants| {
                let desc = GraphicsPipelineDesc {
                    shaders: &setup
                        .shaders(["lib/fullscreen.vert", &format!("kit/waves/{name}.frag")])?,
                    set_layouts: &[sources],
                    push_constants,
                    ..GraphicsPipelineDesc::new(&target.render_pass, 0)
                };
                gpu.create_graphics_pipeline(name, &desc)
            };
        let sources = [
            [
                set("force a", &[&height[1]])?,
                set("force b", &[&height[0]])?,
            ],
            [
                set("velocity a", &[&velocity[1], &force[0]])?,
                set("velocity b", &[&velocity[0], &force[1]])?,
            ],
            [
                set("height a", &[&height[1], &velocity[0]])?,
                set("height b", &[&height[0], &velocity[1]])?,
            ],
        ];
        let heights = [
            set("normals a", &[&height[0]])?,
            set("normals b", &[&height[1]])?,
        ];
        let mut quantities = Vec::new();
        for ((name, images), sources) in
            [("force", force), ("velocity", velocity), ("height", height)]
                .into_iter()
                .zip(sources)
        {
            let pipeline = pipeline(
                name,
                &images[0],
                &sources[0],
                Some((Stages::FRAGMENT, Step::LAYOUT)),
            )?;
            quantities.push(Quantity {
                name,
                images,
                pipeline,
                sources,
            });
        }
        let normals = image("normal-map", vk::Format::R16G16B16A16_SFLOAT)?;
        Ok(Self {
            normal_pipeline: pipeline("normals", &normals, &heights[0], None)?,
            sampler: gpu.create_sampler("waves", SamplerDesc::linear(edges))?,
            quantities,
            normals,
            heights,
            newest: 0,
        })
    }

    /// Records the three passes of one step. After an even number of steps, the `-a` images are the
    /// newer.
    pub fn step(&mut self, cmd: &Commands, step: &Step) {
        self.newest = 1 - self.newest;
        for Quantity {
            name,
            images,
            pipeline,
            sources,
        } in &self.quantities
        {
            images[self.newest].begin(cmd, name);
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &sources[self.newest], &[]);
            cmd.push_constants(pipeline, step);
            cmd.draw(0..3, 0..1);
            cmd.end_render_pass();
        }
    }

    /// Records the pass that turns the newest heights into the image `normal-map`.
    pub fn draw_normals(&self, cmd: &Commands) {
        self.normals.fill(
            cmd,
            "normal map",
            &self.normal_pipeline,
            &self.heights[self.newest],
        );
    }

    /// The tangent-space normal map, with the surface's curvature in alpha.
    pub fn binding(&self, index: u32) -> Binding {
        Binding::combined_image_sampler(index, Stages::FRAGMENT, &self.normals.view, &self.sampler)
    }
}

/// The drop that falls in this step, if one does, when `per_second` fall on average.
pub fn raindrop(tick: u64, per_second: f32, radius: f32) -> Vec4 {
    let fallen_by =
        |tick: u64| (tick as f64 * f64::from(per_second) / f64::from(TICKS_PER_SECOND)).ceil();
    let mut random = Random::new(tick);
    let depth = if fallen_by(tick + 1) > fallen_by(tick) {
        random.range(0.6..1.0) * radius
    } else {
        0.0
    };
    vec4(
        random.range(0.1..0.9),
        random.range(0.1..0.9),
        radius,
        depth,
    )
}

fn clear(cmd: &Commands, view: &ImageView) {
    let clearing = (
        Stage::CLEAR,
        Access::TRANSFER_WRITE,
        Layout::TRANSFER_DST_OPTIMAL,
    );
    // Half of the images are next sampled. The others are drawn to, by a pass that waits for this
    // stage.
    let next = (
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
        Layout::SHADER_READ_ONLY_OPTIMAL,
    );
    // Nothing has used the image yet, so only its layout changes.
    cmd.pipeline_barrier(&[Barrier::image(
        &view.image,
        (Stage::NONE, Access::NONE, Layout::UNDEFINED),
        clearing,
    )]);
    cmd.clear_image(
        &view.image,
        Layout::TRANSFER_DST_OPTIMAL,
        Clear::Color([0.0; 4]),
    );
    // The first step must not read or overwrite the image before the clear is done.
    cmd.pipeline_barrier(&[Barrier::image(&view.image, clearing, next)]);
}
