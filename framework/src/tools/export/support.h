// What every exported frame needs besides its technique: a device, memory, files and clean-up.
// Any failure ends the program with a message. Set VKFX_DEVICE to an index to choose the GPU.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <math.h> // NAN and INFINITY
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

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

static VkInstance instance;
static VkPhysicalDevice physical_device;
static VkDevice device;
static VkQueue queue;
static VkCommandPool command_pool;
static VkCommandBuffer commands; // always recording
static const char *program_path;
static PFN_vkSetDebugUtilsObjectNameEXT set_object_name;

// The loader exports no function of an extension.
#define LOADED(function) ((PFN_##function)vkGetDeviceProcAddr(device, #function))
#define vkCmdDrawMeshTasksEXT LOADED(vkCmdDrawMeshTasksEXT)
#define vkCmdDrawMeshTasksIndirectEXT LOADED(vkCmdDrawMeshTasksIndirectEXT)
#define vkCmdDrawMeshTasksIndirectCountEXT LOADED(vkCmdDrawMeshTasksIndirectCountEXT)

static inline void fail(const char *subject, const char *problem)
{
    fprintf(stderr, "error: %s: %s\n", subject, problem);
    exit(1);
}

static inline void check(VkResult result, const char *subject)
{
    if (result < 0) {
        fprintf(stderr, "error: %s: VkResult %d\n", subject, result);
        exit(1);
    }
}

static inline void *allocate(size_t size)
{
    void *memory = calloc(size + 1, 1);
    if (!memory) fail("calloc", "out of memory");
    return memory;
}

// ---- Lifetimes: each object is named, and destroyed at the end in reverse order.

static struct Kept {
    VkObjectType type;
    uint64_t handle;
    struct Kept *earlier;
} *last_kept;

static inline void keep(VkObjectType type, uint64_t handle, const char *name)
{
    struct Kept *kept = allocate(sizeof *kept);
    *kept = (struct Kept){type, handle, last_kept};
    last_kept = kept;
    VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL, type, handle, name};
    if (set_object_name) set_object_name(device, &info);
}

static inline void close_device(void)
{
    check(vkDeviceWaitIdle(device), "vkDeviceWaitIdle");
    while (last_kept) {
        struct Kept *kept = last_kept;
#define DESTROY(TYPE, Type, function) \
    if (kept->type == VK_OBJECT_TYPE_##TYPE) function(device, (Type)kept->handle, NULL)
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
        last_kept = kept->earlier;
        free(kept);
    }
    vkDestroyDevice(device, NULL);
    vkDestroyInstance(instance, NULL);
}

// Defines `Type function(const char *name, const Info *info)`.
#define CREATOR(function, Type, TYPE, Info, call) \
    static inline Type function(const char *name, const Info *info) \
    { \
        Type handle; \
        check(call, name); \
        keep(VK_OBJECT_TYPE_##TYPE, (uint64_t)handle, name); \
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

// ---- Commands

static inline VkCommandBuffer allocate_commands(VkCommandBufferLevel level)
{
    VkCommandBufferAllocateInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, command_pool, level, 1};
    VkCommandBuffer cmd;
    check(vkAllocateCommandBuffers(device, &info, &cmd), "vkAllocateCommandBuffers");
    return cmd;
}

static inline void begin_commands(VkCommandBuffer cmd)
{
    VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(vkBeginCommandBuffer(cmd, &info), "vkBeginCommandBuffer");
}

// Runs what is recorded, and starts recording again.
static inline void submit_and_wait(VkCommandBuffer cmd)
{
    VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &cmd};
    check(vkEndCommandBuffer(cmd), "vkEndCommandBuffer");
    check(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE), "vkQueueSubmit");
    check(vkQueueWaitIdle(queue), "vkQueueWaitIdle");
    begin_commands(cmd);
}

// An engine would record the secondary buffer once, and keep it.
static inline void execute_secondary(VkCommandBuffer cmd, VkRenderPass pass, uint32_t subpass,
                                     void (*record)(VkCommandBuffer))
{
    VkCommandBuffer secondary = allocate_commands(VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    VkCommandBufferInheritanceInfo inheritance = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO, .renderPass = pass, .subpass = subpass};
    VkCommandBufferBeginInfo info = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
                                     VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT, &inheritance};
    check(vkBeginCommandBuffer(secondary, &info), "vkBeginCommandBuffer");
    record(secondary);
    check(vkEndCommandBuffer(secondary), "vkEndCommandBuffer");
    vkCmdExecuteCommands(cmd, 1, &secondary);
}

// The barriers of loading and reading back wait for everything. The frame's own are exact.
static inline void wait_for_everything(void)
{
    VkMemoryBarrier barrier = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_MEMORY_WRITE_BIT,
                               VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT | VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0, NULL, 0,
                         NULL);
}

static inline void set_layout(VkImage image, VkImageLayout from, VkImageLayout to,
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
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL,
                         0, NULL, 1, &barrier);
}

// ---- The device

// Whether the device, or the instance if that is VK_NULL_HANDLE, has an extension.
static inline int has_extension(VkPhysicalDevice owner, const char *name)
{
    uint32_t count = 1024, found = 0;
    VkExtensionProperties *list = allocate(count * sizeof *list);
    check(owner ? vkEnumerateDeviceExtensionProperties(owner, NULL, &count, list)
                : vkEnumerateInstanceExtensionProperties(NULL, &count, list), "listing extensions");
    while (count--) found |= !strcmp(list[count].extensionName, name);
    free(list);
    return found;
}

static inline void create_instance(void)
{
    const char *extensions[2];
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                 .pApplicationInfo = &application,
                                 .ppEnabledExtensionNames = extensions};
    int names_objects = has_extension(VK_NULL_HANDLE, "VK_EXT_debug_utils");
    if (names_objects) extensions[info.enabledExtensionCount++] = "VK_EXT_debug_utils";
    if (has_extension(VK_NULL_HANDLE, "VK_KHR_portability_enumeration")) {
        extensions[info.enabledExtensionCount++] = "VK_KHR_portability_enumeration";
        info.flags = 1; // VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR, which older headers lack
    }
    check(vkCreateInstance(&info, NULL, &instance), "vkCreateInstance (is a Vulkan driver installed?)");
    if (names_objects)
        set_object_name =
            (PFN_vkSetDebugUtilsObjectNameEXT)vkGetInstanceProcAddr(instance, "vkSetDebugUtilsObjectNameEXT");
}

// A discrete GPU if there is one, else an integrated one, else any.
static inline void choose_physical_device(void)
{
    VkPhysicalDevice devices[32];
    uint32_t count = 32;
    const char *wanted = getenv("VKFX_DEVICE");
    int best = -1;
    check(vkEnumeratePhysicalDevices(instance, &count, devices), "vkEnumeratePhysicalDevices");
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(devices[i], &properties);
        int score = 2 * (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU) +
                    (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU);
        if (properties.apiVersion < VK_API_VERSION_1_3 || (wanted && atoi(wanted) != (int)i)) continue;
        if (score > best) best = score, physical_device = devices[i];
    }
    if (best < 0) fail("choosing a GPU", wanted ? "VKFX_DEVICE names none with Vulkan 1.3" : "none has Vulkan 1.3");
}

// VkPhysicalDevicePortabilitySubsetFeaturesKHR, which only the beta header declares.
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 members[15];
} PortabilityFeatures;
#define PORTABILITY_FEATURES_TYPE ((VkStructureType)1000163000)

// `needed_extensions` ends with NULL.
static inline void open_device(const char *program, const VkPhysicalDeviceFeatures2 *features,
                               const char *const *needed_extensions)
{
    program_path = program;
    create_instance();
    choose_physical_device();

    VkQueueFamilyProperties families[32];
    VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    uint32_t count = 32, family = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(physical_device, &count, families);
    while (family < count && (families[family].queueFlags & needed) != needed) family++;
    if (family == count) fail("choosing a queue", "none does both graphics and compute");

    const void *chain = features;
    const char *extensions[64];
    uint32_t extension_count = 0;
    // MoltenVK must be told which parts of Vulkan it may emulate: all that it can.
    PortabilityFeatures portability = {.sType = PORTABILITY_FEATURES_TYPE};
    if (has_extension(physical_device, "VK_KHR_portability_subset")) {
        VkPhysicalDeviceFeatures2 query = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, .pNext = &portability};
        vkGetPhysicalDeviceFeatures2(physical_device, &query);
        portability.pNext = (void *)features;
        chain = &portability;
        extensions[extension_count++] = "VK_KHR_portability_subset";
    }
    for (; *needed_extensions; needed_extensions++) {
        if (!has_extension(physical_device, *needed_extensions)) fail(*needed_extensions, "this GPU lacks it");
        extensions[extension_count++] = *needed_extensions;
    }

    float priority = 1.0f;
    VkDeviceQueueCreateInfo queue_info = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, family, 1, &priority};
    VkDeviceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = chain,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue_info,
        .enabledExtensionCount = extension_count,
        .ppEnabledExtensionNames = extensions,
    };
    VkResult result = vkCreateDevice(physical_device, &info, NULL, &device);
    if (result == VK_ERROR_FEATURE_NOT_PRESENT) fail("this GPU", "it lacks a feature that README.md lists");
    check(result, "vkCreateDevice");
    vkGetDeviceQueue(device, family, 0, &queue);

    VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                    VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, family};
    command_pool = create_command_pool("commands", &pool);
    commands = allocate_commands(VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    begin_commands(commands);
}

// ---- Memory

// The first type that fits and has all of `flags`, or -1.
static inline int find_memory_type(VkMemoryRequirements needs, VkMemoryPropertyFlags flags)
{
    VkPhysicalDeviceMemoryProperties types;
    vkGetPhysicalDeviceMemoryProperties(physical_device, &types);
    for (uint32_t type = 0; type < types.memoryTypeCount; type++)
        if ((needs.memoryTypeBits >> type & 1) && (types.memoryTypes[type].propertyFlags & flags) == flags) return type;
    return -1;
}

// Every buffer and image has an allocation of its own, and `owner` tells the driver so.
static inline VkDeviceMemory allocate_memory(const char *name, VkMemoryRequirements needs, VkMemoryPropertyFlags flags,
                                             const VkMemoryDedicatedAllocateInfo *owner)
{
    int type = find_memory_type(needs, flags);
    if (type < 0) fail(name, "no memory type fits it");
    VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, owner, needs.size, (uint32_t)type};
    VkDeviceMemory memory;
    check(vkAllocateMemory(device, &info, NULL, &memory), name);
    keep(VK_OBJECT_TYPE_DEVICE_MEMORY, (uint64_t)memory, name);
    return memory;
}

static inline Buffer create_buffer(const char *name, VkDeviceSize size, VkBufferUsageFlags usage,
                                   VkMemoryPropertyFlags flags)
{
    Buffer buffer = {.size = size};
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    VkMemoryRequirements needs;
    check(vkCreateBuffer(device, &info, NULL, &buffer.handle), name);
    vkGetBufferMemoryRequirements(device, buffer.handle, &needs);
    int has_address = (usage & VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT) != 0;
    VkMemoryAllocateFlagsInfo addressed = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                           .flags = VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    VkMemoryDedicatedAllocateInfo owner = {.sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO,
                                           .pNext = has_address ? &addressed : NULL,
                                           .buffer = buffer.handle};
    VkDeviceMemory memory = allocate_memory(name, needs, flags, &owner);
    keep(VK_OBJECT_TYPE_BUFFER, (uint64_t)buffer.handle, name);
    check(vkBindBufferMemory(device, buffer.handle, memory, 0), name);
    void *mapped = NULL;
    if (flags == HOST_VISIBLE) check(vkMapMemory(device, memory, 0, VK_WHOLE_SIZE, 0, &mapped), name);
    buffer.mapped = mapped;
    VkBufferDeviceAddressInfo query = {VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, NULL, buffer.handle};
    if (has_address) buffer.address = vkGetBufferDeviceAddress(device, &query);
    return buffer;
}

static inline VkImage create_image(const char *name, const VkImageCreateInfo *info)
{
    VkImageFormatProperties limits;
    if (vkGetPhysicalDeviceImageFormatProperties(physical_device, info->format, info->imageType, info->tiling,
                                                 info->usage, info->flags, &limits) != VK_SUCCESS ||
        !(limits.sampleCounts & info->samples))
        fail(name, "this GPU lacks the image's format or sample count; export again on this machine");
    VkImage image;
    VkMemoryRequirements needs;
    check(vkCreateImage(device, info, NULL, &image), name);
    vkGetImageMemoryRequirements(device, image, &needs);
    // Only a transient attachment is offered lazy memory, which a tiler need never back.
    VkMemoryPropertyFlags lazy = VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT;
    VkMemoryPropertyFlags flags = find_memory_type(needs, lazy) < 0 ? DEVICE_LOCAL : lazy;
    VkMemoryDedicatedAllocateInfo owner = {.sType = VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, .image = image};
    check(vkBindImageMemory(device, image, allocate_memory(name, needs, flags, &owner), 0), name);
    keep(VK_OBJECT_TYPE_IMAGE, (uint64_t)image, name);
    return image;
}

static inline void write_block(Buffer buffer, size_t offset, size_t size, const void *value)
{
    memcpy(buffer.mapped + offset, value, size);
}

// Writes `address` to `count` places of the buffer, `stride` bytes apart.
static inline void write_addresses(Buffer buffer, size_t offset, size_t stride, size_t count, VkDeviceAddress address)
{
    for (; count > 0; count--, offset += stride) {
        if (buffer.mapped) write_block(buffer, offset, sizeof address, &address);
        else vkCmdUpdateBuffer(commands, buffer.handle, offset, sizeof address, &address);
    }
    if (!buffer.mapped) wait_for_everything();
}

// ---- Files, which are looked for beside the program and then in the current folder

static inline void *read_file(const char *name, size_t *size)
{
    size_t folder = strlen(program_path);
    while (folder > 0 && !strchr("/\\", program_path[folder - 1])) folder--;
    char *path = allocate(folder + strlen(name));
    strcpy((char *)memcpy(path, program_path, folder) + folder, name);
    FILE *file = fopen(path, "rb");
    free(path);
    if (!file && !(file = fopen(name, "rb"))) fail(name, "not found; run the program in the exported folder");
    long length = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    if (length <= 0) fail(name, "it is empty or cannot be read");
    rewind(file);
    void *bytes = allocate(*size = (size_t)length);
    if (fread(bytes, 1, *size, file) != *size) fail(name, "it cannot be read");
    fclose(file);
    return bytes;
}

static inline void write_block_from_file(Buffer buffer, size_t offset, const char *file)
{
    size_t size;
    void *bytes = read_file(file, &size);
    if (offset + size > buffer.size) fail(file, "it is larger than its buffer");
    write_block(buffer, offset, size, bytes);
    free(bytes);
}

// The buffer is zero past the end of its file, and all zero if `file` is NULL.
static inline void load_buffer(Buffer buffer, const char *file)
{
    Buffer source = buffer;
    if (!buffer.mapped) source = create_buffer("staging", buffer.size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, HOST_VISIBLE);
    memset(source.mapped, 0, buffer.size);
    if (file) write_block_from_file(source, 0, file);
    if (buffer.mapped) return;
    vkCmdCopyBuffer(commands, source.handle, buffer.handle, 1, &(VkBufferCopy){0, 0, buffer.size});
    wait_for_everything();
}

// Leaves the image in TRANSFER_DST_OPTIMAL. Of a depth-stencil image, the file holds only the depth.
static inline void load_image(VkImage image, const char *file, const Packing *packing)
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
    Buffer staging = create_buffer("staging", offset, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, HOST_VISIBLE);
    load_buffer(staging, file);
    set_layout(image, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, &packing->range);
    vkCmdCopyBufferToImage(commands, staging.handle, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, levels, regions);
}

static inline VkShaderModule load_shader(const char *file)
{
    VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO};
    uint32_t *code = read_file(file, &info.codeSize);
    info.pCode = code;
    VkShaderModule module = create_shader_module(file, &info);
    free(code);
    return module;
}

// The image is 8-bit RGBA, in SHADER_READ_ONLY_OPTIMAL.
static inline void write_ppm(const char *path, VkImage image, uint32_t width, uint32_t height)
{
    size_t count = (size_t)width * height;
    Buffer pixels = create_buffer("read-back", 4 * count, VK_BUFFER_USAGE_TRANSFER_DST_BIT, HOST_VISIBLE);
    VkBufferImageCopy region = {0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {0, 0, 0}, {width, height, 1}};
    set_layout(image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
               &(VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1});
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels.handle, 1, &region);
    wait_for_everything();
    submit_and_wait(commands);

    FILE *file = fopen(path, "wb");
    if (!file) fail(path, "it cannot be created");
    fprintf(file, "P6\n%u %u\n255\n", width, height);
    for (size_t i = 0; i < count; i++) fwrite(pixels.mapped + 4 * i, 1, 3, file);
    if (ferror(file) || fclose(file)) fail(path, "it cannot be written");
}

// ---- Descriptors

static inline VkDescriptorSet allocate_set(const char *name, VkDescriptorSetLayout layout, uint32_t size_count,
                                           const VkDescriptorPoolSize *sizes)
{
    VkDescriptorPoolCreateInfo pool = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, NULL, 0, 1, size_count, sizes};
    VkDescriptorSetAllocateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL,
                                        create_descriptor_pool(name, &pool), 1, &layout};
    VkDescriptorSet set;
    check(vkAllocateDescriptorSets(device, &info, &set), name);
    keep(VK_OBJECT_TYPE_DESCRIPTOR_SET, (uint64_t)set, name);
    return set;
}

static inline void write_buffer_descriptor(VkDescriptorSet set, uint32_t binding, uint32_t element,
                                           VkDescriptorType type, VkBuffer buffer, VkDeviceSize range)
{
    VkDescriptorBufferInfo info = {buffer, 0, range};
    VkWriteDescriptorSet write = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, binding, element, 1, type, NULL, &info, NULL};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
}

static inline void write_image_descriptor(VkDescriptorSet set, uint32_t binding, uint32_t element,
                                          VkDescriptorType type, VkImageView view, VkSampler sampler,
                                          VkImageLayout layout)
{
    VkDescriptorImageInfo info = {sampler, view, layout};
    VkWriteDescriptorSet write = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, NULL, set, binding, element, 1, type, &info, NULL, NULL};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
}

#endif
