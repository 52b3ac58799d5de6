//! Three ways to blur widely, each a list of full-screen passes that starts from the bright light
//! at half size.

use super::FORMAT;
use crate::kit::vulkan::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

choices! {
    pub enum Method { Chain = "chain", Gaussian = "gaussian", Kawase = "kawase" }
}

block! {
    #[derive(Default)]
    struct Push {
        direction: Vec2,
        spread: f32,
        threshold: f32,
    }
}

struct Step {
    target: usize,
    pipeline: Pipeline,
    sources: DescriptorSet,
    push: Push,
}

pub struct Blur {
    /// The result.
    pub glare: ImageView,
    targets: Vec<TexturePass>,
    steps: Vec<Step>,
}

/// Builds the list. A target is known by its index.
struct Plan<'a> {
    setup: &'a Setup<'a>,
    sampler: &'a Sampler,
    targets: Vec<TexturePass>,
    steps: Vec<Step>,
}

impl Plan<'_> {
    /// An image whose sides are those of the picture, halved `level` times.
    fn target(&mut self, name: &str, level: u32) -> Result<usize> {
        let size =
            [self.setup.size.width, self.setup.size.height].map(|side| side.div_ceil(1 << level));
        self.targets.push(TexturePass::new(
            self.setup.gpu,
            name,
            FORMAT,
            size.into(),
            LoadOp::DONT_CARE,
        )?);
        Ok(self.targets.len() - 1)
    }

    fn step(&mut self, shader: &str, sources: &[usize], target: usize, push: Push) -> Result<()> {
        let binding = |(index, &source): (u32, &usize)| {
            Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &self.targets[source].view,
                self.sampler,
            )
        };
        let bindings: Vec<_> = (0..).zip(sources).map(binding).collect();
        self.step_with(
            shader,
            self.setup.gpu.create_descriptor_set(shader, &bindings)?,
            target,
            push,
        )
    }

    fn step_with(
        &mut self,
        shader: &str,
        sources: DescriptorSet,
        target: usize,
        push: Push,
    ) -> Result<()> {
        // All the targets' render passes are compatible, so a shader needs only one pipeline.
        let pipeline = match self.steps.iter().find(|step| step.pipeline.name == shader) {
            Some(step) => step.pipeline.clone(),
            None => {
                let desc = GraphicsPipelineDesc {
                    shaders: &self.setup.shaders(["lib/fullscreen.vert", shader])?,
                    set_layouts: &[&sources],
                    push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                    ..GraphicsPipelineDesc::new(&self.targets[target].render_pass, 0)
                };
                self.setup.gpu.create_graphics_pipeline(shader, &desc)?
            }
        };
        self.steps.push(Step {
            target,
            pipeline,
            sources,
            push,
        });
        Ok(())
    }

    fn gaussian(&mut self, bright: usize, deviation: f32) -> Result<usize> {
        let (across, glare) = (self.target("across", 1)?, self.target("glare", 1)?);
        let along = |direction| Push {
            direction,
            spread: deviation,
            ..Push::default()
        };
        self.step("gaussian.frag", &[bright], across, along(Vec2::X))?;
        self.step("gaussian.frag", &[across], glare, along(Vec2::Y))?;
        Ok(glare)
    }

    /// Variances add, so passes of growing reach are taken until they come nearest to the Gaussian's.
    fn kawase(&mut self, bright: usize, deviation: f32) -> Result<usize> {
        let variance_of = |pass: usize| (pass as f32 + 0.5).powi(2) + 0.25;
        let mut passes = 1;
        while (0..passes).map(variance_of).sum::<f32>() + variance_of(passes) / 2.0
            < deviation * deviation
        {
            passes += 1;
        }
        let turns = [self.target("glare", 1)?, self.target("between", 1)?];
        let mut source = bright;
        for pass in 0..passes {
            let target = turns[(passes - 1 - pass) % 2];
            self.step(
                "kawase.frag",
                &[source],
                target,
                Push {
                    spread: pass as f32 + 0.5,
                    ..Push::default()
                },
            )?;
            source = target;
        }
        Ok(source)
    }

    /// Every level has an equal share of the result, which gives a sharp core and a long tail.
    fn chain(&mut self, bright: usize, deviation: f32) -> Result<usize> {
        let halvings = (deviation.log2().round() + 1.0).max(1.0) as u32;
        let mut levels = vec![bright];
        for level in 1..=halvings {
            let smaller = self.target(&format!("down-{level}"), level + 1)?;
            self.step(
                "down.frag",
                &levels[level as usize - 1..],
                smaller,
                Push::default(),
            )?;
            levels.push(smaller);
        }
        let mut sum = levels[halvings as usize];
        for level in (0..halvings).rev() {
            let name = if level == 0 {
                "glare".into()
            } else {
                format!("up-{level}")
            };
            let larger = self.target(&name, level + 1)?;
            let summed = (halvings - level) as f32;
            self.step(
                "up.frag",
                &[sum, levels[level as usize]],
                larger,
                Push {
                    spread: summed / (summed + 1.0),
                    ..Push::default()
                },
            )?;
            sum = larger;
        }
        Ok(sum)
    }
}

impl Blur {
    /// `scene` is the set with the picture and the meter.
    pub fn new(
        setup: &Setup,
        method: Method,
        radius: f32,
        scene: DescriptorSet,
        sampler: &Sampler,
    ) -> Result<Self> {
        let mut plan = Plan {
            setup,
            sampler,
            targets: Vec::new(),
            steps: Vec::new(),
        };
        let bright = plan.target("bright", 1)?;
        plan.step_with("bright.frag", scene, bright, Push::default())?;
        // In texels of that image.
        let deviation = (radius * setup.size.height as f32 / 2.0).max(0.3);
        let glare = match method {
            Method::Chain => plan.chain(bright, deviation)?,
            Method::Gaussian => plan.gaussian(bright, deviation)?,
            Method::Kawase => plan.kawase(bright, deviation)?,
        };
        Ok(Self {
            glare: plan.targets[glare].view.clone(),
            targets: plan.targets,
            steps: plan.steps,
        })
    }

    /// Each pass's own dependencies order it after the last.
    pub fn record(&self, cmd: &Commands, threshold: f32) {
        cmd.scope("blur", || {
            for step in &self.steps {
                self.targets[step.target].begin(cmd, "blur pass");
                cmd.bind_pipeline(&step.pipeline);
                cmd.bind_descriptor_set(&step.pipeline, 0, &step.sources, &[]);
                cmd.push_constants(
                    &step.pipeline,
                    &Push {
                        threshold,
                        ..step.push
                    },
                );
                cmd.draw(0..3, 0..1);
                cmd.end_render_pass();
            }
        });
    }
}
