//! Acceleration structures, for ray queries.

use super::{
    AccelerationGeometry, Buffer, Commands, DeviceAddress, Gpu, MemoryLocation, Shape,
    address::WeakPointee, error::During, lifetime::Owner, log::Command,
};
use anyhow::{Context, Result, ensure};
use ash::{
    khr::acceleration_structure,
    vk::{
        self, AccelerationStructureBuildRangeInfoKHR as BuildRange, BufferUsageFlags as Usage,
        BuildAccelerationStructureFlagsKHR as BuildFlags,
        BuildAccelerationStructureModeKHR as BuildMode,
    },
};
use std::{
    cell::{Cell, RefCell},
    rc::{Rc, Weak},
};

shared_object! {
    /// A `VkAccelerationStructureKHR`, with the buffer that holds it and the scratch buffer that
    /// builds it.
    AccelerationStructure, AccelerationStructureData
}

/// What an [`AccelerationStructure`] was created with.
#[allow(missing_docs)]
pub struct AccelerationStructureData {
    pub handle: vk::AccelerationStructureKHR,
    pub name: String,
    pub level: vk::AccelerationStructureTypeKHR,
    pub flags: BuildFlags,
    pub(crate) geometries: Vec<AccelerationGeometry>,
    /// The same, as Vulkan takes them.
    raw_geometries: Vec<vk::AccelerationStructureGeometryKHR<'static>>,
    whole: Vec<BuildRange>,
    /// Those of the latest build, and the submission before the first: export builds it again from
    /// these.
    pub(crate) built_ranges: RefCell<Vec<BuildRange>>,
    pub(crate) first_built_after: Cell<Option<u64>>,
    address: u64,
    scratch_address: u64,
    owner: Owner,
    _storage: Buffer,
    _scratch: Buffer,
}

impl Gpu {
    fn acceleration_functions(&self) -> &acceleration_structure::Device {
        let functions = self.0.acceleration_structure.as_ref();
        functions.expect("a structure is created only with its feature")
    }

    /// Creates a structure with room for `geometries`: triangles, or boxes, or one geometry of
    /// instances. It is empty until [`Commands::build_acceleration_structure`]. Needs
    /// `accelerationStructure`, which `rayQuery` brings.
    pub fn create_acceleration_structure(
        &self,
        name: &str,
        flags: BuildFlags,
        geometries: &[AccelerationGeometry],
    ) -> Result<AccelerationStructure> {
        let level = self
            .check_geometries(geometries)
            .with_context(|| format!("acceleration structure `{name}`"))?;
        let functions = self.acceleration_functions();
        let raw_geometries: Vec<_> = geometries.iter().map(AccelerationGeometry::raw).collect();
        let counts: Vec<_> = geometries
            .iter()
            .map(|geometry| geometry.primitives)
            .collect();
        let build = vk::AccelerationStructureBuildGeometryInfoKHR::default()
            .ty(level)
            .flags(flags)
            .geometries(&raw_geometries);
        let mut sizes = vk::AccelerationStructureBuildSizesInfoKHR::default();
        // SAFETY: there is a count for each geometry.
        unsafe {
            functions.get_acceleration_structure_build_sizes(
                vk::AccelerationStructureBuildTypeKHR::DEVICE,
                &build,
                &counts,
                &mut sizes,
            )
        };

        let storage = self.create_buffer(
            &format!("{name} storage"),
            sizes.acceleration_structure_size,
            Usage::ACCELERATION_STRUCTURE_STORAGE_KHR | Usage::SHADER_DEVICE_ADDRESS,
            MemoryLocation::GpuOnly,
        )?;
        let limits: vk::PhysicalDeviceAccelerationStructurePropertiesKHR = self.properties();
        let alignment = u64::from(
            limits
                .min_acceleration_structure_scratch_offset_alignment
                .max(1),
        );
        let scratch = self.create_buffer(
            &format!("{name} scratch"),
            sizes.build_scratch_size.max(sizes.update_scratch_size) + alignment,
            Usage::STORAGE_BUFFER | Usage::SHADER_DEVICE_ADDRESS,
            MemoryLocation::GpuOnly,
        )?;
        let info = vk::AccelerationStructureCreateInfoKHR::default()
            .buffer(storage.handle)
            .size(storage.size)
            .ty(level);
        // SAFETY: the structure keeps its buffer alive.
        let handle = unsafe { functions.create_acceleration_structure(&info, None) }
            .during("creating an acceleration structure")?;
        let info =
            vk::AccelerationStructureDeviceAddressInfoKHR::default().acceleration_structure(handle);
        // SAFETY: a query about a live structure.
        let address = unsafe { functions.get_acceleration_structure_device_address(&info) };

        let whole: Vec<_> = counts
            .iter()
            .map(|&count| BuildRange::default().primitive_count(count))
            .collect();
        let structure = Rc::new(AccelerationStructureData {
            handle,
            name: name.into(),
            level,
            flags,
            geometries: geometries.to_vec(),
            raw_geometries,
            built_ranges: RefCell::new(whole.clone()),
            whole,
            first_built_after: Cell::new(None),
            address,
            scratch_address: scratch.base_address().next_multiple_of(alignment),
            owner: self.own(handle, name),
            _storage: storage,
            _scratch: scratch,
        });
        if self.0.inspectable.get() {
            self.0.addresses.borrow_mut().enter(
                address,
                WeakPointee::AccelerationStructure(Rc::downgrade(&structure)),
            );
        }
        Ok(AccelerationStructure(structure))
    }

    /// Returns the level that they make.
    fn check_geometries(
        &self,
        geometries: &[AccelerationGeometry],
    ) -> Result<vk::AccelerationStructureTypeKHR> {
        self.require("accelerationStructure", "it")?;
        let (first, others) = geometries.split_first().context("it has no geometry")?;
        let is_top_level = matches!(first.shape, Shape::Instances);
        let is_like_first = |other: &AccelerationGeometry| {
            std::mem::discriminant(&other.shape) == std::mem::discriminant(&first.shape)
        };
        ensure!(
            others.iter().all(is_like_first),
            "its geometries are not all of one type"
        );
        ensure!(
            !is_top_level || others.is_empty(),
            "its instances must be one geometry"
        );
        for geometry in geometries {
            geometry.check_buffers()?;
        }
        Ok(if is_top_level {
            vk::AccelerationStructureTypeKHR::TOP_LEVEL
        } else {
            vk::AccelerationStructureTypeKHR::BOTTOM_LEVEL
        })
    }
}

impl AccelerationStructure {
    pub(super) fn upgrade(weak: &Weak<AccelerationStructureData>) -> Option<Self> {
        weak.upgrade().map(Self)
    }

    /// For each geometry, all of its primitives.
    pub fn whole(&self) -> &[BuildRange] {
        &self.whole
    }

    /// `vkGetAccelerationStructureDeviceAddressKHR`.
    pub fn device_address(&self) -> DeviceAddress {
        DeviceAddress(self.address)
    }
}

impl Commands {
    /// `vkCmdBuildAccelerationStructuresKHR`, for one structure; `UPDATE` refits it in place.
    /// `ranges` has one for each geometry: [`AccelerationStructure::whole`], or a part, such as
    /// this frame's instances.
    ///
    /// At `ACCELERATION_STRUCTURE_BUILD_KHR`, a build reads its buffers as `SHADER_READ`, and reads
    /// and writes structures and scratch memory as `ACCELERATION_STRUCTURE_READ_KHR` and
    /// `…_WRITE_KHR`.
    ///
    /// # Panics
    /// If a range exceeds its geometry, or an update is not allowed or has no build before it.
    #[track_caller]
    pub fn build_acceleration_structure(
        &self,
        structure: &AccelerationStructure,
        mode: BuildMode,
        ranges: &[BuildRange],
    ) {
        let name = &structure.name;
        assert!(
            ranges.len() == structure.geometries.len(),
            "`{name}` takes one range for each geometry"
        );
        for (geometry, range) in structure.geometries.iter().zip(ranges) {
            geometry.assert_covers(range);
        }
        let mut info = vk::AccelerationStructureBuildGeometryInfoKHR::default()
            .ty(structure.level)
            .flags(structure.flags)
            .mode(mode)
            .dst_acceleration_structure(structure.handle)
            .geometries(&structure.raw_geometries)
            .scratch_data(vk::DeviceOrHostAddressKHR {
                device_address: structure.scratch_address,
            });
        let first_built = structure.first_built_after.get();
        if mode == BuildMode::UPDATE {
            let can_update =
                structure.flags.contains(BuildFlags::ALLOW_UPDATE) && first_built.is_some();
            assert!(
                can_update,
                "updating `{name}` needs ALLOW_UPDATE, and a build before it"
            );
            info = info.src_acceleration_structure(structure.handle);
        }
        // ash's own wrapper allocates, which a steady frame must not.
        let build = structure
            .owner
            .gpu
            .acceleration_functions()
            .fp()
            .cmd_build_acceleration_structures_khr;
        // SAFETY: see `Commands`; there is one info, and a range for each of its geometries.
        unsafe { build(self.handle, 1, &info, &ranges.as_ptr()) };

        structure
            .first_built_after
            .set(first_built.or(Some(self.gpu.last_submitted())));
        structure.built_ranges.borrow_mut().copy_from_slice(ranges);
        self.log(|| Command::BuildAccelerationStructure(structure.clone(), mode, ranges.to_vec()));
    }
}
