//! Optional features and extensions, all by the names that the specification gives them: which a
//! device has, and which are enabled.

mod chain;
mod known;

pub use chain::FeatureStruct;
pub(crate) use known::{PORTABILITY, PORTABILITY_SUBSET, VULKAN_1_0};

use super::GpuOptions;
use anyhow::{Result, ensure};
use ash::vk;
use chain::Chain;
use std::collections::BTreeSet;

/// Features and extensions, mixed.
pub(crate) type Names = BTreeSet<String>;

/// The framework cannot run without this one, which every Vulkan 1.3 device has.
pub(crate) const REQUIRED: &str = "synchronization2";
pub(crate) const SAMPLE_LOCATIONS: &str = "VK_EXT_sample_locations";

pub(crate) fn is_extension(name: &str) -> bool {
    name.starts_with("VK_")
}

/// The feature structures that are known: the framework's, and then the demos' own.
#[derive(Clone)]
pub(crate) struct Registry(Vec<FeatureStruct>);

impl Registry {
    pub fn with(own: &[FeatureStruct]) -> Self {
        let mut structs = known::BUILT_IN.to_vec();
        for new in own {
            // A chain must not hold a structure twice, nor one that a core structure has taken in.
            let is_known = |old: &FeatureStruct| {
                old.structure_type == new.structure_type
                    || new
                        .members
                        .iter()
                        .all(|member| old.members.contains(member))
            };
            if !structs.iter().any(is_known) {
                structs.push(*new);
            }
        }
        Self(structs)
    }

    pub fn structs(&self) -> &[FeatureStruct] {
        &self.0
    }

    /// Every feature, and every extension that one belongs to or that the framework uses.
    pub fn names(&self) -> BTreeSet<&'static str> {
        let members = self.0.iter().flat_map(|known| known.members);
        let prerequisites = known::PREREQUISITES.iter().flat_map(|(_, needed)| *needed);
        let extensions = self.0.iter().filter_map(|known| known.extension);
        let all = members.chain(prerequisites).copied().chain(extensions);
        all.chain([SAMPLE_LOCATIONS])
            .filter(|&name| name != PORTABILITY_SUBSET)
            .collect()
    }

    /// `name`, and all that must be enabled with it.
    pub fn with_prerequisites<'a>(&self, name: &'a str) -> Vec<&'a str> {
        let extension = self
            .0
            .iter()
            .find(|known| known.members.contains(&name))
            .and_then(|known| known.extension)
            .filter(|&extension| extension != PORTABILITY_SUBSET);
        let listed = known::PREREQUISITES
            .iter()
            .filter(|(dependent, _)| *dependent == name)
            .flat_map(|(_, needed)| needed.iter().copied());
        let needed = listed
            .chain(extension)
            .flat_map(|needed| self.with_prerequisites(needed));
        needed.chain([name]).collect()
    }

    /// The features of a device with Vulkan 1.3 and these extensions.
    pub(super) fn query(
        &self,
        instance: &ash::Instance,
        adapter: vk::PhysicalDevice,
        extensions: &Names,
    ) -> Names {
        let is_understood =
            |known: &&FeatureStruct| known.extension.is_none_or(|name| extensions.contains(name));
        let mut chain = Chain::new(
            self.0.iter().filter(is_understood).copied().collect(),
            |_| false,
        );
        // SAFETY: the device knows every structure of the chain.
        unsafe { instance.get_physical_device_features2(adapter, chain.head()) };
        let mut features: Names = chain.names_set().map(Into::into).collect();
        if !extensions.contains(PORTABILITY_SUBSET) {
            features.extend(PORTABILITY.members.iter().map(|&name| name.into()));
        }
        features
    }

    /// What to enable on a device that has `offered`.
    pub(super) fn select(&self, offered: &Names, options: &GpuOptions) -> Result<Names> {
        let known = self.names();
        for name in options.features.iter().chain(&options.without) {
            ensure!(
                is_extension(name) || known.contains(name.as_str()),
                "unknown feature `{name}`; spell it as the specification does, or add its structure to \
                 `feature_structs`"
            );
        }
        // Robust access slows every load, and would hide a demo's own faults.
        let vulkan_1_0 = VULKAN_1_0
            .members
            .iter()
            .filter(|&&name| name != "robustBufferAccess");
        let by_default = vulkan_1_0
            .chain(PORTABILITY.members)
            .chain(&[SAMPLE_LOCATIONS])
            .copied();
        let is_usable = |name: &&str| {
            offered.contains(*name) && !options.without.iter().any(|hidden| hidden == name)
        };

        let mut enabled = Names::from([REQUIRED.into()]);
        enabled.extend(offered.get(PORTABILITY_SUBSET).cloned());
        for wanted in by_default.chain(options.features.iter().map(String::as_str)) {
            let needed = self.with_prerequisites(wanted);
            if needed.iter().all(is_usable) {
                enabled.extend(needed.into_iter().map(Into::into));
            }
        }
        Ok(enabled)
    }

    /// The structures for `VkDeviceCreateInfo`.
    pub(super) fn chain(&self, enabled: &Names) -> Chain {
        let is_needed =
            |known: &&FeatureStruct| known.extension.is_none_or(|name| enabled.contains(name));
        Chain::new(self.0.iter().filter(is_needed).copied().collect(), |name| {
            enabled.contains(name)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn enabled(wanted: &str, without: &str) -> Result<Names> {
        let registry = Registry::with(&[]);
        let words = |text: &str| text.split_whitespace().map(Into::into).collect();
        let options = GpuOptions {
            features: words(wanted),
            without: words(without),
            ..GpuOptions::default()
        };
        registry.select(
            &registry.names().into_iter().map(Into::into).collect(),
            &options,
        )
    }

    #[test]
    fn a_feature_brings_what_it_needs_and_nothing_else() {
        let added = &enabled("rayQuery", "").unwrap() - &enabled("", "").unwrap();
        let expected = [
            "VK_KHR_acceleration_structure",
            "VK_KHR_deferred_host_operations",
            "VK_KHR_ray_query",
            "accelerationStructure",
            "bufferDeviceAddress",
            "rayQuery",
        ];
        assert_eq!(Vec::from_iter(added), expected);
    }

    #[test]
    fn hiding_a_name_hides_what_depends_on_it() {
        for hidden in [
            "bufferDeviceAddress",
            "VK_KHR_acceleration_structure",
            "rayQuery",
        ] {
            assert_eq!(
                enabled("rayQuery", hidden).unwrap(),
                enabled("", "").unwrap()
            );
        }
    }

    #[test]
    fn a_missing_extension_is_left_out_but_a_misspelt_feature_is_an_error() {
        assert!(
            !enabled("VK_EXT_absent", "")
                .unwrap()
                .contains("VK_EXT_absent")
        );
        assert!(
            enabled("ray_query", "")
                .unwrap_err()
                .to_string()
                .contains("`ray_query`")
        );
    }
}
