// What every technique needs besides its own calls: memory, files and clean-up. It is the same in every export, and
// has no global state. Where your engine has its own allocator or file system, change them here.
#ifndef VKFX_SUPPORT_H
#define VKFX_SUPPORT_H

#include <math.h> // NAN and INFINITY
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

#define DEVICE_LOCAL VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
#define HOST_VISIBLE (VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT)

typedef struct {
    VkBuffer handle;
    VkDeviceSize size;
    uint8_t *mapped; // NULL unless it is HOST_VISIBLE
    VkDeviceAddress address; // 0 unless its usage has SHADER_DEVICE_ADDRESS
} Buffer;

// How an image lies in its file: level after level, each with all its layers, with no padding.
typedef struct {
    VkExtent3D extent;
    VkImageSubresourceRange range;
    uint32_t block_side, block_bytes;
} Packing;

typedef struct Kept {
    VkObjectType type; // UNKNOWN for memory of the CPU
    uint64_t handle;
    struct Kept *earlier;
} Kept;

// Objects that are destroyed together.
typedef struct Owner {
    const VkfxHost *host;
    VkCommandBuffer cmd;   // takes their uploads
    struct Owner *staging; // owns what only the uploads need
    Kept *last_kept;
} Owner;

// The loader exports no function of an extension.
#define LOADED(function) ((PFN_##function)vkGetDeviceProcAddr(owner->host->device, #function))
#define vkCmdDrawMeshTasksEXT LOADED(vkCmdDrawMeshTasksEXT)
#define vkCmdDrawMeshTasksIndirectEXT LOADED(vkCmdDrawMeshTasksIndirectEXT)
#define vkCmdDrawMeshTasksIndirectCountEXT LOADED(vkCmdDrawMeshTasksIndirectCountEXT)

#define MIN_OF(a, b) ((a) < (b) ? (a) : (b))
#define MAX_OF(a, b) ((a) > (b) ? (a) : (b))

static inline void fail(Owner *owner, const char *subject, const char *problem)
{
    if (owner->host->fail) owner->host->fail(owner->host->user, subject, problem);
    else fprintf(stderr, "error: %s: %s\n", subject, problem);
    exit(1);
}

static inline void check(Owner *owner, VkResult result, const char *subject)
{
    char problem[32];
    if (result >= 0) return;
    snprintf(problem, sizeof problem, "VkResult %d", result);
    fail(owner, subject, problem);
}

static inline void *allocate(Owner *owner, size_t size)
{
    void *memory = calloc(size + 1, 1);
    if (!memory) fail(owner, "calloc", "out of memory");
    return memory;
}

// ---- Lifetimes: each object is named, and its owner destroys them in reverse order.

static inline void keep(Owner *owner, VkObjectType type, uint64_t handle, const char *name)
{
    Kept *kept = allocate(owner, sizeof *kept);
    *kept = (Kept){type, handle, owner->last_kept};
    owner->last_kept = kept;
    VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL, type, handle, name};
    if (name && owner->host->set_object_name) owner->host->set_object_name(owner->host->device, &info);
}

// Zeroed memory that lasts as long as the owner's objects.
static inline void *allocate_kept(Owner *owner, size_t size)
{
    void *memory = allocate(owner, size);
    keep(owner, VK_OBJECT_TYPE_UNKNOWN, (uintptr_t)memory, NULL);
    return memory;
}

static inline void destroy_all(Owner *owner)
{
    VkDevice device = owner->host->device;
    while (owner->last_kept) {
        Kept *kept = owner->last_kept;
#define DESTROY(TYPE, Type, function) \
    if (kept->type == VK_OBJECT_TYPE_##TYPE) function(device, (Type)kept->handle, NULL)
        if (kept->type == VK_OBJECT_TYPE_UNKNOWN) free((void *)(uintptr_t)kept->handle);
        DESTROY(ACCELERATION_STRUCTURE_KHR, VkAccelerationStructureKHR, LOADED(vkDestroyAccelerationStructureKHR));
        DESTROY(BUFFER, VkBuffer, vkDestroyBuffer);
        DESTROY(COMMAND_POOL, VkCommandPool, vkDestroyCommandPool);
        DESTROY(DESCRIPTOR_POOL, VkDescriptorPool, vkDestroyDescriptorPool);
        DESTROY(DESCRIPTOR_SET_LAYOUT, VkDescriptorSetLayout, vkDestroyDescriptorSetLayout);
        DESTROY(DEVICE_MEMORY, VkDeviceMemory, vkFreeMemory);
        DESTROY(FRAMEBUFFER, VkFramebuffer, vkDestroyFramebuffer);
        DESTROY(IMAGE, VkImage, vkDestroyImage);
        DESTROY(IMAGE_VIEW, VkImageView, vkDestroyImageView);
        DESTROY(PIPELINE, VkPipeline, vkDestroyPipeline);
        DESTROY(PIPELINE_LAYOUT, VkPipelineLayout, vkDestroyPipelineLayout);
        DESTROY(QUERY_POOL, VkQueryPool, vkDestroyQueryPool);
        DESTROY(RENDER_PASS, VkRenderPass, vkDestroyRenderPass);
        DESTROY(SAMPLER, VkSampler, vkDestroySampler);
        DESTROY(SHADER_MODULE, VkShaderModule, vkDestroyShaderModule);
        owner->last_kept = kept->earlier;
        free(kept);
    }
}

// Defines `Type function(Owner *owner, const char *name, const Info *info)`.
#define CREATOR(function, Type, TYPE, Info, call) \
    static inline Type function(Owner *owner, const char *name, const Info *info) \
    { \
        Type handle; \
        VkDevice device = owner->host->device; \
        check(owner, call, name); \
        keep(owner, VK_OBJECT_TYPE_##TYPE, (uint64_t)handle, name); \
        return handle; \
    }
CREATOR(create_view, VkImageView, IMAGE_VIEW, VkImageViewCreateInfo, vkCreateImageView(device, info, NULL, &handle))
CREATOR(create_sampler, VkSampler, SAMPLER, VkSamplerCreateInfo, vkCreateSampler(device, info, NULL, &handle))
CREATOR(create_query_pool, VkQueryPool, QUERY_POOL, VkQueryPoolCreateInfo,
        vkCreateQueryPool(device, info, NULL, &handle))
CREATOR(create_render_pass, VkRenderPass, RENDER_PASS, VkRenderPassCreateInfo2,
        vkCreateRenderPass2(device, info, NULL, &handle))
CREATOR(create_framebuffer, VkFramebuffer, FRAMEBUFFER, VkFramebufferCreateInfo,
        vkCreateFramebuffer(device, info, NULL, &handle))
CREATOR(create_set_layout, VkDescriptorSetLayout, DESCRIPTOR_SET_LAYOUT, VkDescriptorSetLayoutCreateInfo,
        vkCreateDescriptorSetLayout(device, info, NULL, &handle))
CREATOR(create_descriptor_pool, VkDescriptorPool, DESCRIPTOR_POOL, VkDescriptorPoolCreateInfo,
        vkCreateDescriptorPool(device, info, NULL, &handle))
CREATOR(create_pipeline_layout, VkPipelineLayout, PIPELINE_LAYOUT, VkPipelineLayoutCreateInfo,
        vkCreatePipelineLayout(device, info, NULL, &handle))
CREATOR(create_shader_module, VkShaderModule, SHADER_MODULE, VkShaderModuleCreateInfo,
        vkCreateShaderModule(device, info, NULL, &handle))
CREATOR(create_graphics_pipeline, VkPipeline, PIPELINE, VkGraphicsPipelineCreateInfo,
        vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, info, NULL, &handle))
CREATOR(create_compute_pipeline, VkPipeline, PIPELINE, VkComputePipelineCreateInfo,
        vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, info, NULL, &handle))
CREATOR(create_command_pool, VkCommandPool, COMMAND_POOL, VkCommandPoolCreateInfo,
        vkCreateCommandPool(device, info, NULL, &handle))

// ---- What every technique keeps

// The secondary command buffers of one frame in flight.
typedef struct Secondary {
    VkCommandBuffer handle;
    struct Secondary *next;
} Secondary;

typedef struct {
    VkfxHost host;
    Owner lasting, sized, staging; // until the end, until the next size, and until the uploads are done
    int32_t width, height;
    VkfxCamera camera;
    uint32_t frame;           // the caller's number for the frame
    uint32_t slot;            // which of the frames in flight it is
    uint32_t frames_at_size;  // how many were recorded since the last uploads
    VkCommandPool secondary_pool;
    Secondary *secondaries[VKFX_FRAMES_IN_FLIGHT], **next_secondary;
} Common;

static inline int follows_size(const VkfxInfo *info, uint32_t width, uint32_t height)
{
    if (width == info->width && height == info->height) return 1;
    return !info->why_size_is_fixed && MIN_OF(width, height) >= info->least_side;
}

static inline void begin_technique(Common *common, const VkfxHost *host)
{
    common->host = *host;
    common->lasting = common->sized = common->staging = (Owner){.host = &common->host, .staging = &common->staging};
}

static inline void begin_size(Common *common, const VkfxInfo *info, VkCommandBuffer cmd, uint32_t width,
                              uint32_t height)
{
    if (!follows_size(info, width, height))
        fail(&common->sized, "the size", info->why_size_is_fixed ? info->why_size_is_fixed : "it is too small");
    destroy_all(&common->sized);
    common->lasting.cmd = common->sized.cmd = cmd;
    common->width = (int32_t)width;
    common->height = (int32_t)height;
    common->frames_at_size = 0;
}

static inline void begin_frame(Common *common, const VkfxInfo *info, VkCommandBuffer cmd, const VkfxCamera *camera,
                               uint32_t frame)
{
    if (common->frames_at_size++ == VKFX_FRAMES_IN_FLIGHT) destroy_all(&common->staging);
    if (camera && !info->why_camera_is_fixed) common->camera = *camera;
    else common->camera = vkfx_orbit_camera(info->orbit, (uint32_t)common->width, (uint32_t)common->height);
    common->lasting.cmd = cmd;
    common->frame = frame;
    common->slot = (common->slot + 1) % VKFX_FRAMES_IN_FLIGHT;
    common->next_secondary = &common->secondaries[common->slot];
}

static inline void end_technique(Common *common)
{
    destroy_all(&common->staging);
    destroy_all(&common->sized);
    destroy_all(&common->lasting);
}

// ---- Commands

// Lets the host draw its own scenery, and says whether it did.
static inline int host_draws_scenery(Owner *owner, VkCommandBuffer cmd, const char *name, VkRenderPass pass,
                                     uint32_t subpass)
{
    if (owner->host->draw_scenery) owner->host->draw_scenery(owner->host->user, cmd, name, pass, subpass);
    return owner->host->draw_scenery != NULL;
}

// The demo records its secondary buffers once. Here they are recorded in each frame, since they write the blocks.
static inline VkCommandBuffer begin_secondary(Common *common, VkRenderPass pass, uint32_t subpass,
                                              const VkCommandBufferInheritanceRenderingInfo *rendering)
{
    Owner *owner = &common->lasting;
    VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                    VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, common->host.queue_family};
    if (!common->secondary_pool) common->secondary_pool = create_command_pool(owner, "secondary", &pool);
    Secondary *secondary = *common->next_secondary;
    if (!secondary) {
        secondary = *common->next_secondary = allocate_kept(owner, sizeof *secondary);
        VkCommandBufferAllocateInfo one = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL,
                                           common->secondary_pool, VK_COMMAND_BUFFER_LEVEL_SECONDARY, 1};
        check(owner, vkAllocateCommandBuffers(common->host.device, &one, &secondary->handle), "secondary");
    }
    common->next_secondary = &secondary->next;
    VkCommandBufferInheritanceInfo inheritance = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
                                                  .pNext = rendering,
                                                  .renderPass = pass,
                                                  .subpass = subpass};
    VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
                                     VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, &inheritance};
    check(owner, vkBeginCommandBuffer(secondary->handle, &info), "secondary");
    return secondary->handle;
}

static inline void execute_secondary(Owner *owner, VkCommandBuffer cmd, VkCommandBuffer secondary)
{
    check(owner, vkEndCommandBuffer(secondary), "secondary");
    vkCmdExecuteCommands(cmd, 1, &secondary);
}

// The barriers of loading and reading back wait for everything. The frame's own are exact.
static inline void wait_for_everything(VkCommandBuffer cmd)
{
    VkMemoryBarrier barrier = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_MEMORY_WRITE_BIT,
                               VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT | VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0, NULL, 0,
                         NULL);
}

static inline void set_layout(Owner *owner, VkImage image, VkImageLayout from, VkImageLayout to,
                              const VkImageSubresourceRange *range)
{
    VkImageMemoryBarrier barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = from,
        .newLayout = to,
        .image = image,
        .subresourceRange = *range,
    };
    vkCmdPipelineBarrier(owner->cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL,
                         0, NULL, 1, &barrier);
}

// ---- Memory

// The first type that fits and has all of `flags`, or -1.
static inline int find_memory_type(Owner *owner, VkMemoryRequirements needs, VkMemoryPropertyFlags flags)
{
    VkPhysicalDeviceMemoryProperties types;
    vkGetPhysicalDeviceMemoryProperties(owner->host->physical_device, &types);
    for (uint32_t type = 0; type < types.memoryTypeCount; type++)
        if ((needs.memoryTypeBits >> type & 1) && (types.memoryTypes[type].propertyFlags & flags) == flags) return type;
    return -1;
}

// Every buffer and image has an allocation of its own, and `sole_user` tells the driver so.
static inline VkDeviceMemory allocate_memory(Owner *owner, const char *name, VkMemoryRequirements needs,
                                             VkMemoryPropertyFlags flags, const VkMemoryDedicatedAllocateInfo *sole_user)
{
    int type = find_memory_type(owner, needs, flags);
    if (type < 0) fail(owner, name, "no memory type fits it");
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, sole_user, needs.size, (uint32_t)type};
    VkDeviceMemory memory;
    check(owner, vkAllocateMemory(owner->host->device, &info, NULL, &memory), name);
    keep(owner, VK_OBJECT_TYPE_DEVICE_MEMORY, (uint64_t)memory, name);
    return memory;
}

static inline Buffer create_buffer(Owner *owner, const char *name, VkDeviceSize size, VkBufferUsageFlags usage,
                                   VkMemoryPropertyFlags flags)
{
    Buffer buffer = {.size = size};
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    VkMemoryRequirements needs;
    check(owner, vkCreateBuffer(owner->host->device, &info, NULL, &buffer.handle), name);
    vkGetBufferMemoryRequirements(owner->host->device, buffer.handle, &needs);
    int has_address = (usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
    VkMemoryAllocateFlagsInfo addressed = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                           .flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    VkMemoryDedicatedAllocateInfo user = {.sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO,
                                          .pNext = has_address ? &addressed : NULL,
                                          .buffer = buffer.handle};
    VkDeviceMemory memory = allocate_memory(owner, name, needs, flags, &user);
    keep(owner, VK_OBJECT_TYPE_BUFFER, (uint64_t)buffer.handle, name);
    check(owner, vkBindBufferMemory(owner->host->device, buffer.handle, memory, 0), name);
    void *mapped = NULL;
    if (flags == HOST_VISIBLE) check(owner, vkMapMemory(owner->host->device, memory, 0, VK_WHOLE_SIZE, 0, &mapped),
                                     name);
    buffer.mapped = mapped;
    VkBufferDeviceAddressInfo query = {VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL, buffer.handle};
    if (has_address) buffer.address = vkGetBufferDeviceAddress(owner->host->device, &query);
    return buffer;
}

static inline VkImage create_image(Owner *owner, const char *name, const VkImageCreateInfo *info)
{
    VkImageFormatProperties limits;
    if (vkGetPhysicalDeviceImageFormatProperties(owner->host->physical_device, info->format, info->imageType,
                                                 info->tiling,
                                                 info->usage, info->flags, &limits) != VK_SUCCESS ||
        !(limits.sampleCounts & info->samples))
        fail(owner, name, "this GPU lacks the image's format or sample count; export again on this machine");
    VkImage image;
    VkMemoryRequirements needs;
    check(owner, vkCreateImage(owner->host->device, info, NULL, &image), name);
    vkGetImageMemoryRequirements(owner->host->device, image, &needs);
    // Only a transient attachment is offered lazy memory, which a tiler need never back.
    VkMemoryPropertyFlags lazy = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;
    VkMemoryPropertyFlags flags = find_memory_type(owner, needs, lazy) < 0 ? DEVICE_LOCAL : lazy;
    VkMemoryDedicatedAllocateInfo user = {.sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, .image = image};
    check(owner, vkBindImageMemory(owner->host->device, image, allocate_memory(owner, name, needs, flags, &user), 0),
          name);
    keep(owner, VK_OBJECT_TYPE_IMAGE, (uint64_t)image, name);
    return image;
}

static inline void write_block(Buffer buffer, size_t offset, size_t size, const void *value)
{
    memcpy(buffer.mapped + offset, value, size);
}

// Writes `address` to `count` places of the buffer, `stride` bytes apart.
static inline void write_addresses(Owner *owner, Buffer buffer, size_t offset, size_t stride, size_t count,
                                   VkDeviceAddress address)
{
    for (; count > 0; count--, offset += stride) {
        if (buffer.mapped) write_block(buffer, offset, sizeof address, &address);
        else vkCmdUpdateBuffer(owner->cmd, buffer.handle, offset, sizeof address, &address);
    }
    if (!buffer.mapped) wait_for_everything(owner->cmd);
}

// ---- Files, which are looked for in the host's folder and then in the current one

static inline void *read_file(Owner *owner, const char *name, size_t *size)
{
    const char *folder = owner->host->folder ? owner->host->folder : ".";
    char *path = allocate(owner, strlen(folder) + strlen(name) + 1);
    sprintf(path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    free(path);
    if (!file && !(file = fopen(name, "rb")))
        fail(owner, name, "not found in the exported folder, nor in the current one");
    long length = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    if (length <= 0) fail(owner, name, "it is empty or cannot be read");
    rewind(file);
    void *bytes = allocate(owner, *size = (size_t)length);
    if (fread(bytes, 1, *size, file) != *size) fail(owner, name, "it cannot be read");
    fclose(file);
    return bytes;
}

static inline size_t write_block_from_file(Owner *owner, Buffer buffer, size_t offset, const char *file)
{
    size_t size;
    void *bytes = read_file(owner, file, &size);
    if (offset + size > buffer.size) fail(owner, file, "it is larger than its buffer");
    write_block(buffer, offset, size, bytes);
    free(bytes);
    return size;
}

// The buffer is zero past the end of its file, and all zero if `file` is NULL.
static inline void load_buffer(Owner *owner, Buffer buffer, const char *file)
{
    Buffer source = buffer;
    if (!buffer.mapped)
        source = create_buffer(owner->staging, "staging", buffer.size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, HOST_VISIBLE);
    size_t size = file ? write_block_from_file(owner, source, 0, file) : 0;
    memset(source.mapped + size, 0, buffer.size - size);
    if (buffer.mapped) return;
    vkCmdCopyBuffer(owner->cmd, source.handle, buffer.handle, 1, &(VkBufferCopy){0, 0, buffer.size});
    wait_for_everything(owner->cmd);
}

// Leaves the image in TRANSFER_DST_OPTIMAL. Of a depth-stencil image, the file holds only the depth.
static inline void load_image(Owner *owner, VkImage image, const char *file, const Packing *packing)
{
    VkBufferImageCopy regions[32];
    VkDeviceSize offset = 0;
    VkImageAspectFlags aspect = packing->range.aspectMask & ~VK_IMAGE_ASPECT_STENCIL_BIT;
    VkExtent3D size = packing->extent;
    uint32_t side = packing->block_side, levels = packing->range.levelCount, layers = packing->range.layerCount;
    for (uint32_t level = 0; level < levels; level++) {
        regions[level] = (VkBufferImageCopy){offset, 0, 0, {aspect, level, 0, layers}, {0, 0, 0}, size};
        VkDeviceSize blocks = (VkDeviceSize)((size.width + side - 1) / side) * ((size.height + side - 1) / side);
        offset += blocks * size.depth * layers * packing->block_bytes;
        size = (VkExtent3D){size.width > 1 ? size.width / 2 : 1, size.height > 1 ? size.height / 2 : 1,
                            size.depth > 1 ? size.depth / 2 : 1};
    }
    Buffer staging = create_buffer(owner->staging, "staging", offset, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, HOST_VISIBLE);
    load_buffer(owner, staging, file);
    set_layout(owner, image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, &packing->range);
    vkCmdCopyBufferToImage(owner->cmd, staging.handle, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, levels, regions);
}

static inline VkShaderModule load_shader(Owner *owner, const char *file)
{
    VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO};
    uint32_t *code = read_file(owner, file, &info.codeSize);
    info.pCode = code;
    VkShaderModule module = create_shader_module(owner, file, &info);
    free(code);
    return module;
}

// ---- Descriptors

static inline VkDescriptorSet allocate_set(Owner *owner, const char *name, VkDescriptorSetLayout layout,
                                           uint32_t size_count, const VkDescriptorPoolSize *sizes)
{
    VkDescriptorPoolCreateInfo pool = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, 1, size_count, sizes};
    VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL,
                                        create_descriptor_pool(owner, name, &pool), 1, &layout};
    VkDescriptorSet set;
    check(owner, vkAllocateDescriptorSets(owner->host->device, &info, &set), name);
    keep(owner, VK_OBJECT_TYPE_DESCRIPTOR_SET, (uint64_t)set, name);
    return set;
}

static inline void write_buffer_descriptor(Owner *owner, VkDescriptorSet set, uint32_t binding, uint32_t element,
                                           VkDescriptorType type, VkBuffer buffer, VkDeviceSize range)
{
    VkDescriptorBufferInfo info = {buffer, 0, range};
    VkWriteDescriptorSet write = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, binding, element, 1, type, NULL, &info, NULL};
    vkUpdateDescriptorSets(owner->host->device, 1, &write, 0, NULL);
}

static inline void write_image_descriptor(Owner *owner, VkDescriptorSet set, uint32_t binding, uint32_t element,
                                          VkDescriptorType type, VkImageView view, VkSampler sampler,
                                          VkImageLayout layout)
{
    VkDescriptorImageInfo info = {sampler, view, layout};
    VkWriteDescriptorSet write = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, binding, element, 1, type, &info, NULL, NULL};
    vkUpdateDescriptorSets(owner->host->device, 1, &write, 0, NULL);
}

#endif
