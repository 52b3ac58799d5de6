//! Samplers.

use super::{Gpu, error::During, lifetime::Owner};
use crate::sealed::MoreToCome;
use anyhow::Result;
use ash::vk;
use std::rc::Rc;

/// `VkSamplerCreateInfo`. Start from a constructor.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct SamplerDesc {
    pub filter: vk::Filter,
    pub mipmap_mode: vk::SamplerMipmapMode,
    pub address_mode: vk::SamplerAddressMode,
    pub border_color: vk::BorderColor,
    /// 1 turns it off. It is clamped to what the device has.
    pub max_anisotropy: f32,
    pub mip_lod_bias: f32,
    pub max_lod: f32,
    pub compare_op: Option<vk::CompareOp>,
    pub unnormalized_coordinates: bool,
    /// The filter for minification, where it is not `filter`.
    pub min_filter: Option<vk::Filter>,
    /// The address mode along V, where it is not `address_mode`.
    pub address_mode_v: Option<vk::SamplerAddressMode>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl SamplerDesc {
    /// Trilinear filtering.
    pub fn linear(address_mode: vk::SamplerAddressMode) -> Self {
        Self {
            filter: vk::Filter::LINEAR,
            mipmap_mode: vk::SamplerMipmapMode::LINEAR,
            address_mode,
            border_color: vk::BorderColor::FLOAT_TRANSPARENT_BLACK,
            max_anisotropy: 1.0,
            mip_lod_bias: 0.0,
            max_lod: vk::LOD_CLAMP_NONE,
            compare_op: None,
            unnormalized_coordinates: false,
            min_filter: None,
            address_mode_v: None,
            more: MoreToCome,
        }
    }

    /// Trilinear and 8× anisotropic filtering, for the textures of surfaces.
    pub fn anisotropic(address_mode: vk::SamplerAddressMode) -> Self {
        Self {
            max_anisotropy: 8.0,
            ..Self::linear(address_mode)
        }
    }

    /// No filtering.
    pub fn nearest(address_mode: vk::SamplerAddressMode) -> Self {
        Self {
            filter: vk::Filter::NEAREST,
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,
            ..Self::linear(address_mode)
        }
    }
}

shared_object! {
    /// A `VkSampler`.
    Sampler, SamplerData
}

/// What a [`Sampler`] was created with.
#[allow(missing_docs)]
pub struct SamplerData {
    pub handle: vk::Sampler,
    pub name: String,
    pub info: vk::SamplerCreateInfo<'static>,
    _owner: Owner,
}

impl Gpu {
    /// Creates a sampler, within the device's limits on anisotropy and bias.
    pub fn create_sampler(&self, name: &str, desc: SamplerDesc) -> Result<Sampler> {
        let limits = self.limits();
        if desc.mip_lod_bias != 0.0 {
            self.require(
                "samplerMipLodBias",
                format_args!("the bias of sampler `{name}`"),
            )?;
        }
        if desc.mip_lod_bias.abs() > limits.max_sampler_lod_bias {
            self.note(format!(
                "maxSamplerLodBias is {}, so the bias of `{name}` is clamped",
                limits.max_sampler_lod_bias
            ));
        }
        let wants_anisotropy = desc.max_anisotropy > 1.0;
        if wants_anisotropy && !self.has("samplerAnisotropy") {
            self.note("no samplerAnisotropy, so filtering is isotropic".into());
        } else if desc.max_anisotropy > limits.max_sampler_anisotropy {
            self.note(format!(
                "anisotropy is clamped to {}, the device's most",
                limits.max_sampler_anisotropy
            ));
        }
        let info = vk::SamplerCreateInfo::default()
            .mag_filter(desc.filter)
            .min_filter(desc.min_filter.unwrap_or(desc.filter))
            .mipmap_mode(desc.mipmap_mode)
            .address_mode_u(desc.address_mode)
            .address_mode_v(desc.address_mode_v.unwrap_or(desc.address_mode))
            .address_mode_w(desc.address_mode)
            .border_color(desc.border_color)
            .anisotropy_enable(wants_anisotropy && self.has("samplerAnisotropy"))
            .max_anisotropy(desc.max_anisotropy.min(limits.max_sampler_anisotropy))
            .mip_lod_bias(
                desc.mip_lod_bias
                    .clamp(-limits.max_sampler_lod_bias, limits.max_sampler_lod_bias),
            )
            .max_lod(desc.max_lod)
            .compare_enable(desc.compare_op.is_some())
            .compare_op(desc.compare_op.unwrap_or_default())
            .unnormalized_coordinates(desc.unnormalized_coordinates);
        // SAFETY: the info holds no pointers.
        let handle =
            unsafe { self.device().create_sampler(&info, None) }.during("creating a sampler")?;
        Ok(Sampler(Rc::new(SamplerData {
            handle,
            name: name.into(),
            info,
            _owner: self.own(handle, name),
        })))
    }
}
