//! An object's matrices, as descriptor set 0. Shaders get them from `kit/transforms.glsl`.

use vkfx_framework::prelude::*;

block! {
    struct Matrices {
        model_to_clip: Mat4,
        model_to_world: Mat4,
        model_to_eye: Mat4,
        eye: Vec3,
    }
}

#[derive(Clone)]
pub struct Transforms {
    pub set: DescriptorSet,
}

impl Transforms {
    pub fn new(setup: &Setup) -> Result<Self> {
        Self::for_stages(setup, Stages::VERTEX | Stages::FRAGMENT)
    }

    /// For a pipeline in which other stages read them.
    pub fn for_stages(setup: &Setup, stages: Stages) -> Result<Self> {
        let binding = Binding::uniform_buffer_dynamic::<Matrices>(0, stages, setup.uniforms);
        Ok(Self {
            set: setup.gpu.create_descriptor_set("transforms", &[binding])?,
        })
    }

    /// Writes a block for this draw and binds it. Shaders turn normals by `model` too, so it must
    /// keep angles.
    #[track_caller]
    pub fn bind(&self, frame: &Frame, pipeline: &Pipeline, view: &View, model: Mat4) {
        let offset = frame.uniform(&Matrices {
            model_to_clip: view.view_projection * model,
            model_to_world: model,
            model_to_eye: view.view * model,
            eye: view.eye,
        });
        frame
            .cmd
            .bind_descriptor_set(pipeline, 0, &self.set, &[offset]);
    }
}
