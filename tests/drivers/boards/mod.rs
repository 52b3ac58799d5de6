//! One small demo for each optional part of Vulkan that the framework wraps. All draw the same
//! board, each by its own means, so one expected picture proves them all. Unlike real demos, they
//! have no fallback.

mod addresses;
mod arrays;
mod indirect;
mod mesh;
mod multiview;
mod own_feature;
mod rays;
mod tessellation;

use vkfx_framework::{
    demo::Embedded,
    prelude::*,
    runner::{Catalogue, Entry},
};

pub const SIDE: u32 = 4;
const CELLS: u32 = SIDE * SIDE;

fn is_filled(cell: u32) -> bool {
    (cell % SIDE + cell / SIDE).is_multiple_of(2)
}

/// In linear light, as in `board.glsl`.
pub fn color_of(cell: u32) -> Vec4 {
    let place = vec2((cell % SIDE) as f32, (cell / SIDE) as f32);
    if is_filled(cell) {
        (place / (SIDE - 1) as f32).extend(1.0).extend(1.0)
    } else {
        Vec4::ZERO
    }
}

macro_rules! shaders {
    ($($name:literal),*) => {
        &[$((concat!("shaders/", $name), include_bytes!(concat!("shaders/", $name)))),*]
    };
}

pub fn catalogue() -> Catalogue {
    let files = Embedded(shaders![
        "array.frag",
        "board.glsl",
        "cell.mesh",
        "cell.vert",
        "flat.frag",
        "list.comp",
        "patch.tesc",
        "patch.tese",
        "patch.vert",
        "rays.frag",
        "row.task",
        "rows.frag",
        "sum.comp",
        "sums.frag",
        "view.frag",
        "walk.frag",
        "whole.vert"
    ]);
    let entries = [
        Entry::of::<addresses::Addresses>(),
        Entry::of::<arrays::Arrays>(),
        Entry::of::<indirect::Indirect>(),
        Entry::of::<mesh::MeshTasks>(),
        Entry::of::<multiview::Multiview>(),
        Entry::of::<own_feature::OwnFeature>(),
        Entry::of::<rays::Rays>(),
        Entry::of::<tessellation::Tessellation>(),
    ];
    Catalogue::new(files, entries)
}

/// A pass that clears `target`, and leaves it for fragment shaders.
fn pass_to(gpu: &Gpu, target: &ImageView, view_mask: u32) -> Result<Framebuffer> {
    let attachment = Attachment::like(target, LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        view_mask,
        ..Subpass::default()
    };
    let draw = (
        0,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_WRITE,
    );
    let sample = (
        vk::SUBPASS_EXTERNAL,
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
    );
    let dependencies = [Dependency::new(sample, draw), Dependency::new(draw, sample)];
    let pass = gpu.create_render_pass("board", &[attachment], &[subpass], &dependencies)?;
    gpu.create_framebuffer(&pass, &[target])
}

/// The pass to the output, and the one pipeline that draws in it.
struct Board {
    framebuffer: Framebuffer,
    pipeline: Pipeline,
}

impl Board {
    fn new(
        setup: &Setup,
        create: impl FnOnce(GraphicsPipelineDesc) -> Result<Pipeline>,
    ) -> Result<Self> {
        let framebuffer = pass_to(setup.gpu, setup.output, 0)?;
        let pipeline = create(GraphicsPipelineDesc::new(&framebuffer.render_pass, 0))?;
        Ok(Self {
            framebuffer,
            pipeline,
        })
    }

    /// For a fragment shader that covers the board and reads one set.
    fn whole(setup: &Setup, shader: &str, set: &DescriptorSet) -> Result<Self> {
        Self::new(setup, |base| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["whole.vert", shader])?,
                set_layouts: &[set],
                ..base
            };
            setup.gpu.create_graphics_pipeline(shader, &desc)
        })
    }

    fn record(&self, cmd: &Commands, draw: impl FnOnce()) {
        cmd.begin_render_pass("board", &self.framebuffer, &[Clear::Color([0.0; 4])]);
        cmd.bind_pipeline(&self.pipeline);
        draw();
        cmd.end_render_pass();
    }

    fn record_whole(&self, cmd: &Commands, set: &DescriptorSet) {
        self.record(cmd, || {
            cmd.bind_descriptor_set(&self.pipeline, 0, set, &[]);
            cmd.draw(0..3, 0..1);
        });
    }
}
