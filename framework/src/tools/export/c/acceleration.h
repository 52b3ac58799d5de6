// Acceleration structures. Their sizes are the driver's to say, so they are asked for here and not exported.
#ifndef VKFX_ACCELERATION_H
#define VKFX_ACCELERATION_H

#include "support.h"

typedef struct {
    VkAccelerationStructureKHR handle;
    VkDeviceAddress address;
    VkAccelerationStructureBuildGeometryInfoKHR build; // all but the mode
} AccelerationStructure;

static inline VkDeviceAddress create_scratch(Owner *owner, const char *name, VkDeviceSize size)
{
    VkPhysicalDeviceAccelerationStructurePropertiesKHR limits = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ACCELERATION_STRUCTURE_PROPERTIES_KHR};
    VkPhysicalDeviceProperties2 query = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &limits};
    vkGetPhysicalDeviceProperties2(owner->host->physical_device, &query);
    VkDeviceSize alignment = limits.minAccelerationStructureScratchOffsetAlignment;
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    Buffer scratch = create_buffer(owner, name, size + alignment, usage, DEVICE_LOCAL);
    return (scratch.address + alignment - 1) / alignment * alignment;
}

static inline AccelerationStructure create_acceleration_structure(
    Owner *owner, const char *name, const uint32_t *most_primitives,
    const VkAccelerationStructureBuildGeometryInfoKHR *info)
{
    VkAccelerationStructureBuildSizesInfoKHR sizes = {
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_BUILD_SIZES_INFO_KHR};
    LOADED(vkGetAccelerationStructureBuildSizesKHR)(owner->host->device,
                                                    VK_ACCELERATION_STRUCTURE_BUILD_TYPE_DEVICE_KHR, info,
                                                    most_primitives, &sizes);
    VkBufferUsageFlags usage =
        VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_STORAGE_BIT_KHR | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    VkAccelerationStructureCreateInfoKHR create = {
        .sType = VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_CREATE_INFO_KHR,
        .buffer = create_buffer(owner, name, sizes.accelerationStructureSize, usage, DEVICE_LOCAL).handle,
        .size = sizes.accelerationStructureSize,
        .type = info->type,
    };
    AccelerationStructure structure = {.build = *info};
    check(owner, LOADED(vkCreateAccelerationStructureKHR)(owner->host->device, &create, NULL, &structure.handle), name);
    keep(owner, VK_OBJECT_TYPE_ACCELERATION_STRUCTURE_KHR, (uint64_t)structure.handle, name);
    VkAccelerationStructureDeviceAddressInfoKHR query = {
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, NULL, structure.handle};
    structure.address = LOADED(vkGetAccelerationStructureDeviceAddressKHR)(owner->host->device, &query);

    // The geometries are needed for every build, and so for as long as the structure.
    size_t bytes = info->geometryCount * sizeof *info->pGeometries;
    structure.build.pGeometries = memcpy(allocate_kept(owner, bytes), info->pGeometries, bytes);
    structure.build.dstAccelerationStructure = structure.handle;
    structure.build.scratchData.deviceAddress = create_scratch(
        owner, name,
        sizes.buildScratchSize > sizes.updateScratchSize ? sizes.buildScratchSize : sizes.updateScratchSize);
    return structure;
}

// An update refits the structure in place.
static inline void build_acceleration_structure(Owner *owner, VkCommandBuffer cmd, AccelerationStructure structure,
                                                VkBuildAccelerationStructureModeKHR mode,
                                                const VkAccelerationStructureBuildRangeInfoKHR *ranges)
{
    structure.build.mode = mode;
    if (mode == VK_BUILD_ACCELERATION_STRUCTURE_MODE_UPDATE_KHR)
        structure.build.srcAccelerationStructure = structure.handle;
    LOADED(vkCmdBuildAccelerationStructuresKHR)(cmd, 1, &structure.build, &ranges);
}

static inline void write_structure_descriptor(Owner *owner, VkDescriptorSet set, uint32_t binding, uint32_t element,
                                              AccelerationStructure structure)
{
    VkWriteDescriptorSetAccelerationStructureKHR info = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_ACCELERATION_STRUCTURE_KHR, NULL, 1, &structure.handle};
    VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, &info, set, binding, element, 1,
                                  VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, NULL, NULL, NULL};
    vkUpdateDescriptorSets(owner->host->device, 1, &write, 0, NULL);
}

#endif
