//! Draws egui's output, and demos' pictures within it, to the window.

use super::{
    Binding, Commands, DescriptorSet, FRAMES_IN_FLIGHT, ImageView, Sampler, SamplerDesc, Swapchain,
    memory::create_allocator, scopes::Scopes,
};
use anyhow::Result;
use ash::vk;
use egui::{ClippedPrimitive, TextureId, TexturesDelta, epaint::Primitive};
use egui_ash_renderer::{Options, RenderMode, Renderer, allocator::GpuAllocator};
use gpu_allocator::AllocationSizes;
use std::sync::{Arc, Mutex};

/// What the renderer knows of one of a demo's images.
struct Picture {
    view: ImageView,
    id: TextureId,
    _set: DescriptorSet,
}

pub(crate) struct UiPainter {
    renderer: Renderer<GpuAllocator>,
    /// Only its pool is used, by the renderer's texture uploads.
    uploads: Commands,
    sampler: Sampler,

    pictures: Vec<Picture>,
    swapchain: Swapchain,
}

impl UiPainter {
    pub fn new(swapchain: Swapchain) -> Result<Self> {
        let gpu = swapchain.gpu();
        let options = Options {
            in_flight_frames: FRAMES_IN_FLIGHT,
            srgb_framebuffer: swapchain.is_srgb(),
            ..Options::default()
        };
        // In the demos' allocator, one thumbnail could keep a large block alive after its demo had
        // gone.
        let allocator = create_allocator(
            gpu.instance(),
            gpu.device(),
            gpu.adapter(),
            AllocationSizes::new(8 << 20, 8 << 20),
            false,
        )?;
        let mode = RenderMode::RenderPass(swapchain.render_pass.handle);
        Ok(Self {
            renderer: Renderer::with_gpu_allocator(
                Arc::new(Mutex::new(allocator)),
                gpu.device().clone(),
                mode,
                options,
            )?,
            uploads: gpu.allocate_commands(
                "ui uploads",
                vk::CommandBufferLevel::PRIMARY,
                Scopes::default(),
            )?,
            sampler: gpu.create_sampler(
                "picture",
                SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
            )?,
            pictures: Vec::new(),
            swapchain,
        })
    }

    fn register(&mut self, pictures: &[&ImageView]) -> Result<()> {
        if self
            .pictures
            .iter()
            .map(|picture| &picture.view)
            .eq(pictures.iter().copied())
        {
            return Ok(());
        }
        // A demo's own `Gpu` destroys its images, and knows nothing of the window's submissions.
        self.swapchain.gpu().wait_idle()?;
        for picture in self.pictures.drain(..) {
            self.renderer.remove_user_texture(picture.id);
        }
        for &picture in pictures {
            // The UI blends, and a demo's alpha means nothing.
            let mut opaque = vk::ComponentMapping::default();
            if self.swapchain.gpu().has("imageViewFormatSwizzle") {
                opaque.a = vk::ComponentSwizzle::ONE;
            }
            let view = picture
                .image
                .swizzled_view(picture.view_type, picture.range, opaque)?;
            let binding = Binding::combined_image_sampler(
                0,
                vk::ShaderStageFlags::FRAGMENT,
                &view,
                &self.sampler,
            );
            let set = self
                .swapchain
                .gpu()
                .create_descriptor_set("picture", &[binding])?;
            let id = self.renderer.add_user_texture(set.handle);
            self.pictures.push(Picture {
                view: picture.clone(),
                id,
                _set: set,
            });
        }
        Ok(())
    }

    /// Draws and presents one frame, if the window can take one. `TextureId::User(n)` is
    /// `pictures[n]`.
    pub fn paint(
        &mut self,
        mut primitives: Vec<ClippedPrimitive>,
        mut textures: TexturesDelta,
        pixels_per_point: f32,
        background: egui::Color32,
        pictures: &[&ImageView],
    ) -> Result<bool> {
        let set = std::mem::take(&mut textures.set);
        let free = std::mem::take(&mut textures.free);
        let gpu = self.swapchain.gpu().clone();
        // The renderer changes and frees its textures at once, so nothing may be using them. This
        // happens for a new glyph or thumbnail, not in a steady frame.
        if !set.is_empty() {
            gpu.wait_idle()?;
        }
        for (id, deltas) in set {
            for delta in deltas.iter() {
                let pool = self.uploads.pool;
                gpu.0
                    .with_queue(|queue| self.renderer.set_texture(queue, pool, id, delta))?;
            }
        }
        self.register(pictures)?;
        primitives.retain_mut(|clipped| match &mut clipped.primitive {
            Primitive::Mesh(egui::Mesh {
                texture_id: id @ TextureId::User(_),
                ..
            }) => {
                let picture = (0..)
                    .zip(&self.pictures)
                    .find(|(index, _)| TextureId::User(*index) == *id);
                picture.map(|(_, picture)| *id = picture.id).is_some()
            }
            _ => true,
        });

        let background = match self.swapchain.is_srgb() {
            true => egui::Rgba::from(background).to_array(),
            false => background.to_normalized_gamma_f32(),
        };
        let presented = self.swapchain.present(background, |cmd, extent| {
            Ok(self
                .renderer
                .cmd_draw(cmd.handle, extent, pixels_per_point, &primitives)?)
        })?;
        if !free.is_empty() {
            gpu.wait_idle()?;
            for id in free {
                self.renderer.free_texture(id)?;
            }
        }
        Ok(presented)
    }
}

impl Drop for UiPainter {
    fn drop(&mut self) {
        // The renderer destroys its objects as it drops.
        let _ = self.swapchain.gpu().wait_idle();
    }
}
