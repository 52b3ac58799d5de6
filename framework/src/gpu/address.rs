//! Device addresses: pointers to buffers that shaders follow.

use super::{AccelerationStructure, AccelerationStructureData, Buffer, BufferData, Gpu};
use ash::vk;
use std::{collections::HashMap, rc::Weak};

/// A `VkDeviceAddress`. In a [`block!`](crate::block) it stands for GLSL's `buffer_reference`.
///
/// It does not keep its buffer alive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct DeviceAddress(pub u64);

/// What an address points at.
pub(crate) enum Pointee {
    Buffer { buffer: Buffer, offset: u64 },
    AccelerationStructure(AccelerationStructure),
}

pub(super) enum WeakPointee {
    Buffer {
        buffer: Weak<BufferData>,
        offset: u64,
    },
    AccelerationStructure(Weak<AccelerationStructureData>),
}

impl WeakPointee {
    fn upgrade(&self) -> Option<Pointee> {
        Some(match self {
            Self::Buffer { buffer, offset } => Pointee::Buffer {
                buffer: Buffer::upgrade(buffer)?,
                offset: *offset,
            },
            Self::AccelerationStructure(structure) => {
                Pointee::AccelerationStructure(AccelerationStructure::upgrade(structure)?)
            }
        })
    }
}

/// The addresses that were handed out for inspectable objects. They differ in every run, so export
/// must find each one in the data, and put an expression in its place.
#[derive(Default)]
pub(super) struct AddressBook(HashMap<u64, WeakPointee>);

impl AddressBook {
    pub fn enter(&mut self, address: u64, pointee: WeakPointee) {
        self.0.insert(address, pointee);
    }

    pub fn forget_dropped(&mut self) {
        self.0.retain(|_, pointee| pointee.upgrade().is_some());
    }
}

impl Gpu {
    pub(crate) fn pointee(&self, address: u64) -> Option<Pointee> {
        self.0.addresses.borrow().0.get(&address)?.upgrade()
    }
}

impl Buffer {
    /// `vkGetBufferDeviceAddress`, plus `offset` bytes.
    ///
    /// # Panics
    /// If the buffer was created without `SHADER_DEVICE_ADDRESS`, or ends before `offset`.
    pub fn device_address(&self, offset: u64) -> DeviceAddress {
        assert!(
            offset <= self.size,
            "an address past the end of buffer `{}`",
            self.name
        );
        let address = self.base_address() + offset;
        if self.is_inspectable {
            let pointee = WeakPointee::Buffer {
                buffer: self.downgrade(),
                offset,
            };
            self.gpu().0.addresses.borrow_mut().enter(address, pointee);
        }
        DeviceAddress(address)
    }

    pub(super) fn base_address(&self) -> u64 {
        assert!(
            self.usage
                .contains(vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS),
            "buffer `{}` has no address: its usage lacks SHADER_DEVICE_ADDRESS",
            self.name
        );
        let info = vk::BufferDeviceAddressInfo::default().buffer(self.handle);
        // SAFETY: the buffer has that usage, which creating it allowed only with the feature.
        unsafe { self.gpu().device().get_buffer_device_address(&info) }
    }
}
