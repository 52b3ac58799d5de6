//! Puts meshes and textures on the device.

use super::{Bounds, Mesh, Texture};
use crate::gpu::{Buffer, Commands, Gpu, ImageDesc, ImageView};
use anyhow::Result;
use ash::vk::{self, BufferUsageFlags as Usage, FormatFeatureFlags as Feature};

/// A [`Mesh`] in device-local buffers, laid out as [`Vertex::BINDING`](super::Vertex::BINDING) says.
#[derive(Clone)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct MeshBuffers {
    pub vertices: Buffer,
    /// 32 bits each.
    pub indices: Buffer,
    pub index_count: u32,
    pub bounds: Bounds,
}

impl MeshBuffers {
    /// Binds the vertices to binding 0, and the indices.
    #[track_caller]
    pub fn bind(&self, cmd: &Commands) {
        cmd.bind_vertex_buffer(0, &self.vertices, 0);
        cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
    }

    /// Binds the buffers, and draws every triangle once.
    #[track_caller]
    pub fn draw(&self, cmd: &Commands) {
        self.bind(cmd);
        cmd.draw_indexed(0..self.index_count, 0, 0..1);
    }
}

impl Gpu {
    /// Uploads a mesh to the buffers `<name> vertices` and `<name> indices`.
    pub fn upload_mesh(&self, name: &str, mesh: &Mesh) -> Result<MeshBuffers> {
        Ok(MeshBuffers {
            vertices: self.upload_buffer(
                &format!("{name} vertices"),
                Usage::VERTEX_BUFFER,
                &mesh.vertices,
            )?,
            indices: self.upload_buffer(
                &format!("{name} indices"),
                Usage::INDEX_BUFFER,
                &mesh.indices,
            )?,
            index_count: mesh.indices.len() as u32,
            bounds: mesh.bounds(),
        })
    }

    /// Uploads a texture with the levels that it has, for sampling in `SHADER_READ_ONLY_OPTIMAL`.
    ///
    /// Block-compressed data stays compressed where the device can sample it. A format that the device
    /// cannot filter becomes half floats, which every device can.
    pub fn upload_texture(&self, name: &str, texture: &Texture) -> Result<ImageView> {
        for warning in texture.warnings() {
            self.note(format!("the file of `{name}`: {warning}"));
        }
        let can_filter = |format| {
            self.supports_format(
                format,
                Feature::SAMPLED_IMAGE | Feature::SAMPLED_IMAGE_FILTER_LINEAR,
            )
        };
        let (format, levels) = match &texture.compressed {
            Some((format, levels))
                if self.features().texture_compression_bc == vk::TRUE && can_filter(*format) =>
            {
                (*format, levels)
            }
            _ if can_filter(texture.format())
                || texture.format() == vk::Format::R16G16B16A16_SFLOAT =>
            {
                (texture.format(), &texture.levels)
            }
            _ => {
                self.note(format!(
                    "{:?} cannot be filtered, so `{name}` becomes half floats",
                    texture.format()
                ));
                return self
                    .upload_texture(name, &texture.converted(vk::Format::R16G16B16A16_SFLOAT));
            }
        };
        if let Some((compressed, _)) = &texture.compressed
            && *compressed != format
        {
            self.note(format!(
                "{compressed:?} cannot be sampled, so `{name}` is decompressed"
            ));
        }
        let size = texture.size();
        let desc = ImageDesc::new(
            format,
            vk::Extent2D {
                width: size.x,
                height: size.y,
            },
            vk::ImageUsageFlags::SAMPLED,
        );
        let desc = match size.z {
            _ if texture.is_cube() => desc.cube(),
            1 => desc,
            depth => desc.volume(depth),
        };
        self.upload_image(name, desc.mip_levels(levels.len() as u32), levels)?
            .view()
    }
}
