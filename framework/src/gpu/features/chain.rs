//! Feature structures of any type, and a `pNext` chain of them.
//!
//! Every one of them is an `sType`, a `pNext` and a row of `VkBool32`, so a list of names describes
//! it fully.

use ash::vk;
use std::ffi::c_void;

/// The size of `sType` and `pNext`.
const HEADER_BYTES: usize = size_of::<vk::BaseOutStructure>();

/// A `VkPhysicalDevice…Features` structure of an extension, so that its members can be asked for by
/// name.
///
/// ```
/// use vkfx_framework::{gpu::FeatureStruct, prelude::*};
///
/// const DEPTH_CLIP: FeatureStruct = FeatureStruct::of::<vk::PhysicalDeviceDepthClipEnableFeaturesEXT>(
///     "VK_EXT_depth_clip_enable",
///     &["depthClipEnable"],
/// );
/// const INFO: Info = Info { features: &["depthClipEnable"], feature_structs: &[DEPTH_CLIP], ..Info::DEFAULT };
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FeatureStruct {
    pub(crate) structure_type: vk::StructureType,
    /// `None` for those of core Vulkan.
    pub(crate) extension: Option<&'static str>,
    pub(crate) members: &'static [&'static str],
    rust_name: fn() -> &'static str,
}

impl FeatureStruct {
    /// `T` belongs to `extension`, and `members` are all its `VkBool32`, in order, as the
    /// specification spells them.
    ///
    /// # Panics
    /// If that many members do not give the size of `T`. In a constant, this is an error at compile
    /// time.
    pub const fn of<T>(extension: &'static str, members: &'static [&'static str]) -> Self
    where
        T: vk::TaggedStructure + vk::ExtendsPhysicalDeviceFeatures2 + vk::ExtendsDeviceCreateInfo,
    {
        Self {
            extension: Some(extension),
            ..Self::core::<T>(members)
        }
    }

    pub(super) const fn core<T: vk::TaggedStructure>(members: &'static [&'static str]) -> Self {
        let unpadded = HEADER_BYTES + members.len() * size_of::<vk::Bool32>();
        assert!(
            unpadded.next_multiple_of(align_of::<T>()) == size_of::<T>(),
            "a feature structure must list all of its members"
        );
        Self {
            structure_type: T::STRUCTURE_TYPE,
            extension: None,
            members,
            rust_name: std::any::type_name::<T>,
        }
    }

    pub(crate) fn c_name(&self) -> String {
        let path = (self.rust_name)().trim_end_matches("<'_>");
        format!("Vk{}", path.rsplit("::").next().unwrap_or(path))
    }
}

/// Room for any feature structure: the longest, Vulkan 1.0's, has 55 members.
const MOST_MEMBERS: usize = 128;

#[repr(C)]
struct Link {
    structure_type: vk::StructureType,
    next: *mut c_void,
    members: [vk::Bool32; MOST_MEMBERS],
}

/// Structures in memory, for one call. The first must be `VkPhysicalDeviceFeatures2`.
pub(in crate::gpu) struct Chain {
    links: Vec<Link>,
    structs: Vec<FeatureStruct>,
}

impl Chain {
    /// Sets the members for which `is_on` holds.
    pub(super) fn new(structs: Vec<FeatureStruct>, is_on: impl Fn(&str) -> bool) -> Self {
        let link = |feature_struct: &FeatureStruct| {
            let mut members = [vk::FALSE; MOST_MEMBERS];
            for (index, name) in feature_struct.members.iter().enumerate() {
                members[index] = is_on(name).into();
            }
            Link {
                structure_type: feature_struct.structure_type,
                next: std::ptr::null_mut(),
                members,
            }
        };
        assert_eq!(
            structs[0].structure_type,
            vk::StructureType::PHYSICAL_DEVICE_FEATURES_2
        );
        Self {
            links: structs.iter().map(link).collect(),
            structs,
        }
    }

    /// The first structure, with the others behind it.
    pub fn head(&mut self) -> &mut vk::PhysicalDeviceFeatures2<'_> {
        let first = self.links.as_mut_ptr();
        // SAFETY: the indices are within the vector, which stays borrowed; the first link has the
        // layout of `VkPhysicalDeviceFeatures2`, and room to spare.
        unsafe {
            for index in 1..self.links.len() {
                (*first.add(index - 1)).next = first.add(index).cast();
            }
            &mut *first.cast()
        }
    }

    /// The names of the members that are true.
    pub(super) fn names_set(&self) -> impl Iterator<Item = &'static str> {
        let members = self.structs.iter().zip(&self.links);
        members
            .flat_map(|(feature_struct, link)| feature_struct.members.iter().zip(&link.members))
            .filter(|&(_, &value)| value == vk::TRUE)
            .map(|(&name, _)| name)
    }
}
