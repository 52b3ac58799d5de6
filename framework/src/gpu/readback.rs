//! Reads buffers and images back to the CPU, waiting for the GPU. For tools and tests, not for
//! frames.

use super::{
    Access, Barrier, Binding, Buffer, Commands, ComputePipelineDesc, Gpu, Image, Layout,
    MemoryLocation, SamplerDesc, Shader, Stage, aspects_of, format::packed_bytes,
};
use anyhow::{Context, Result, ensure};
use ash::vk::{self, BufferUsageFlags as BufferUsage, ImageAspectFlags as Aspect};
use bytemuck::Pod;
use glam::Vec4;

/// One 2D slice of an image.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Subresource {
    pub level: u32,
    /// An array layer, a cube face, or a slice of a 3D image.
    pub layer: u32,
    pub sample: u32,
    /// The stencil aspect instead of depth.
    pub stencil: bool,
}

/// Texels as a shader would read them: linear, and with integers as their values.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Pixels {
    pub width: u32,
    pub height: u32,
    /// Row by row from the top.
    pub data: Vec<Vec4>,
}

impl Pixels {
    /// The texel in column `x` and row `y`.
    pub fn at(&self, x: u32, y: u32) -> Vec4 {
        assert!(x < self.width, "column {x} is outside the image");
        self.data[(y * self.width + x) as usize]
    }

    /// Each texel with its column and row.
    pub fn iter(&self) -> impl Iterator<Item = (u32, u32, Vec4)> {
        (0..)
            .zip(&self.data)
            .map(|(index, &texel)| (index % self.width, index / self.width, texel))
    }
}

impl Gpu {
    /// Runs `fill` on a new host-visible buffer and returns what it wrote.
    fn read_through<T: Pod>(
        &self,
        buffer: &Buffer,
        fill: impl FnOnce(&Commands),
    ) -> Result<Vec<T>> {
        ensure!(size_of::<T>() > 0, "a type of no size cannot be read back");
        self.submit_once(|cmd| {
            let copying = Stage::COPY | Stage::COMPUTE_SHADER;
            // Read after write: any earlier command may have made the data.
            cmd.pipeline_barrier(&[Barrier::memory(
                (Stage::ALL_COMMANDS, Access::MEMORY_WRITE),
                (copying, Access::TRANSFER_READ | Access::SHADER_READ),
            )]);
            fill(cmd);
            cmd.pipeline_barrier(&[
                // Read after write: the CPU reads the copy.
                Barrier::memory(
                    (copying, Access::TRANSFER_WRITE | Access::SHADER_WRITE),
                    (Stage::HOST, Access::HOST_READ),
                ),
                // Write after read: the next frame may replace the original.
                Barrier::memory((copying, Access::NONE), (Stage::ALL_COMMANDS, Access::NONE)),
            ]);
        })?;
        let mebibytes = buffer.size >> 20;
        let mut data = bytemuck::try_zeroed_vec(buffer.size as usize / size_of::<T>())
            .ok()
            .with_context(|| format!("there is not enough memory to read {mebibytes} MiB back"))?;
        buffer.read(0, &mut data);
        Ok(data)
    }

    fn readback_buffer(&self, size: u64) -> Result<Buffer> {
        let usage = BufferUsage::TRANSFER_DST | BufferUsage::STORAGE_BUFFER;
        self.create_buffer("read-back", size, usage, MemoryLocation::GpuToCpu)
    }

    /// The contents of any buffer, after all submitted work.
    pub fn read_buffer<T: Pod>(&self, buffer: &Buffer) -> Result<Vec<T>> {
        let copy = self.readback_buffer(buffer.size)?;
        self.read_through(&copy, |cmd| {
            cmd.copy_buffer(buffer, &copy, vk::BufferCopy::default().size(buffer.size))
        })
    }

    /// The stored bytes of one layer of one level of a single-sample image; for depth, without
    /// stencil.
    pub(crate) fn read_image_bytes(
        &self,
        image: &Image,
        level: u32,
        layer: u32,
    ) -> Result<Vec<u8>> {
        let format = image.desc.format;
        let extent = image.desc.mip_extent(level);
        let bytes =
            packed_bytes(format, extent, 1).with_context(|| format!("cannot copy {format:?}"))?;
        let copy = self.readback_buffer(bytes)?;
        let layers = image
            .level(level)
            .aspect_mask(aspects_of(format) & !Aspect::STENCIL);
        let region = vk::BufferImageCopy::default()
            .image_subresource(layers.base_array_layer(layer).layer_count(1))
            .image_extent(extent);
        self.read_through(&copy, |cmd| {
            in_layout(
                cmd,
                image,
                level,
                layer,
                Layout::TRANSFER_SRC_OPTIMAL,
                || cmd.copy_image_to_buffer(image, &copy, region),
            )
        })
    }

    /// Reads one slice of any image that can be sampled, multisample, depth and stencil included.
    pub fn read_image(&self, image: &Image, slice: Subresource) -> Result<Pixels> {
        self.read_image_within(image, slice, u32::MAX)
    }

    /// The same, leaving out rows and columns evenly until no side is longer than `most`.
    pub(crate) fn read_image_within(
        &self,
        image: &Image,
        slice: Subresource,
        most: u32,
    ) -> Result<Pixels> {
        let desc = &image.desc;
        let name = &image.name;
        let is_volume = desc.view_type == vk::ImageViewType::TYPE_3D;
        ensure!(
            slice.level < desc.mip_levels,
            "`{name}` has {} mip levels",
            desc.mip_levels
        );
        let extent = desc.mip_extent(slice.level);
        let layers = if is_volume { extent.depth } else { desc.layers };
        ensure!(slice.layer < layers, "`{name}` has {layers} layers");
        ensure!(
            slice.sample < desc.samples.as_raw(),
            "`{name}` has {} samples",
            desc.samples.as_raw()
        );
        let aspects = aspects_of(desc.format);
        let aspect = if slice.stencil || aspects == Aspect::STENCIL {
            Aspect::STENCIL
        } else {
            aspects & !Aspect::STENCIL
        };
        ensure!(aspects.contains(aspect), "`{name}` has no stencil");
        ensure!(
            image.actual_usage.contains(vk::ImageUsageFlags::SAMPLED),
            "`{name}` cannot be sampled, so not read"
        );
        let layer = if is_volume { 0 } else { slice.layer };
        ensure!(
            image.layout(slice.level, layer) != Layout::UNDEFINED,
            "nothing was drawn to `{name}` with these settings"
        );

        let stride = extent.width.max(extent.height).div_ceil(most);
        let extent = vk::Extent2D {
            width: extent.width.div_ceil(stride),
            height: extent.height.div_ceil(stride),
        };
        let view_type = if is_volume {
            vk::ImageViewType::TYPE_3D
        } else {
            vk::ImageViewType::TYPE_2D
        };
        let view = image.view_of(
            view_type,
            image
                .range(slice.level..slice.level + 1, layer..layer + 1)
                .aspect_mask(aspect),
        )?;
        let sampler = self.create_sampler(
            "read-back",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let texels = self.readback_buffer(
            u64::from(extent.width) * u64::from(extent.height) * size_of::<Vec4>() as u64,
        )?;
        // Depth that was drawn with sample locations of its own would not survive a plain change of
        // layout.
        let layout = match image.layout(slice.level, layer) {
            Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL => Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
            _ => Layout::SHADER_READ_ONLY_OPTIMAL,
        };
        let compute = vk::ShaderStageFlags::COMPUTE;
        let bindings = [
            Binding::combined_image_sampler(0, compute, &view, &sampler).in_layout(layout),
            Binding::storage_buffer(1, compute, &texels),
        ];
        let set = self.create_descriptor_set("read-back", &bindings)?;
        let shader = fetch_shader(image, aspect)?;
        let specialization = &[
            extent.width,
            extent.height,
            if is_volume { slice.layer } else { slice.sample },
            stride,
        ];
        let desc = ComputePipelineDesc {
            set_layouts: &[&set],
            specialization,
            ..ComputePipelineDesc::new(&shader)
        };
        let pipeline = self.create_compute_pipeline("read-back", &desc)?;
        let data = self.read_through(&texels, |cmd| {
            in_layout(cmd, image, slice.level, layer, layout, || {
                cmd.bind_pipeline(&pipeline);
                cmd.bind_descriptor_set(&pipeline, 0, &set, &[]);
                cmd.dispatch(extent.width.div_ceil(8), extent.height.div_ceil(8), 1);
            })
        })?;
        Ok(Pixels {
            width: extent.width,
            height: extent.height,
            data,
        })
    }
}

/// Moves one subresource to `layout` for `read`, and back to where the demo left it.
fn in_layout(
    cmd: &Commands,
    image: &Image,
    level: u32,
    layer: u32,
    layout: Layout,
    read: impl FnOnce(),
) {
    let own_layout = image.layout(level, layer);
    let range = image.range(level..level + 1, layer..layer + 1);
    let (stage, access) = match layout {
        Layout::TRANSFER_SRC_OPTIMAL => (Stage::COPY, Access::TRANSFER_READ),
        _ => (Stage::COMPUTE_SHADER, Access::SHADER_READ),
    };
    let (any_stage, any_access) = Barrier::ANYTHING;
    // A change of layout is itself a write. The memory barriers order it against whatever the demo
    // does on either side, which may be an access that the demo's own layout does not allow, after
    // a render pass has changed that.
    cmd.pipeline_barrier(&[Barrier::memory(Barrier::ANYTHING, (stage, access))]);
    cmd.pipeline_barrier(&[Barrier::image_range(
        image,
        range,
        (any_stage, Access::NONE, own_layout),
        (stage, access, layout),
    )]);
    read();
    if own_layout != Layout::UNDEFINED {
        cmd.pipeline_barrier(&[Barrier::image_range(
            image,
            range,
            (stage, Access::NONE, layout),
            (any_stage, Access::NONE, own_layout),
        )]);
        cmd.pipeline_barrier(&[Barrier::memory(
            (any_stage, Access::NONE),
            (any_stage, any_access),
        )]);
    }
}

fn fetch_shader(image: &Image, aspect: Aspect) -> Result<Shader> {
    let format = format!("{:?}", image.desc.format);
    let prefix = match aspect {
        Aspect::STENCIL => "u",
        Aspect::COLOR if format.contains("UINT") => "u",
        Aspect::COLOR if format.contains("SINT") => "i",
        _ => "",
    };
    let (dimensions, coordinates) = if image.desc.view_type == vk::ImageViewType::TYPE_3D {
        ("3D", "ivec3(texel * STRIDE, SLICE), 0")
    } else if image.desc.samples != vk::SampleCountFlags::TYPE_1 {
        ("2DMS", "texel * STRIDE, SLICE")
    } else {
        ("2D", "texel * STRIDE, 0")
    };
    // Only the first component of a depth or stencil texel is defined.
    let result = if aspect == Aspect::COLOR {
        "value"
    } else {
        "vec4(value.r, 0.0, 0.0, 1.0)"
    };
    let glsl = format!(
        "#version 450
        layout(local_size_x = 8, local_size_y = 8) in;
        layout(constant_id = 0) const int WIDTH = 1;
        layout(constant_id = 1) const int HEIGHT = 1;
        layout(constant_id = 2) const int SLICE = 0;
        layout(constant_id = 3) const int STRIDE = 1;
        layout(binding = 0) uniform {prefix}sampler{dimensions} source;
        layout(binding = 1) writeonly buffer Texels {{ vec4 texels[]; }};
        void main() {{
            ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
            if (texel.x >= WIDTH || texel.y >= HEIGHT) return;
            vec4 value = vec4(texelFetch(source, {coordinates}));
            texels[texel.y * WIDTH + texel.x] = {result};
        }}"
    );
    Shader::from_glsl("read-back.comp", &glsl)
}
