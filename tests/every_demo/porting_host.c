// A small engine that knows two exported techniques only by their headers. It draws both into each of its command
// buffers, with two frames in flight and a resize on the way, and writes their last pictures.
#include <stdio.h>
#include <stdlib.h>

#include "minnaert/minnaert.h"
#include "water-bump/water_bump.h"

#define MUST(call) do { if ((call) != VK_SUCCESS) exit(fprintf(stderr, "%s failed\n", #call) > 0); } while (0)

enum { WIDTH = 120, HEIGHT = 90, FRAMES = 4, RESIZED_BEFORE = 2 };

static VkInstance instance;
static VkfxHost host;
static VkQueue queue;
static VkCommandPool pool;

static void open_device(void)
{
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_3};
    VkInstanceCreateInfo about = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    MUST(vkCreateInstance(&about, NULL, &instance));
    uint32_t one = 1;
    vkEnumeratePhysicalDevices(instance, &one, &host.physical_device);

    VkPhysicalDeviceFeatures features;
    vkGetPhysicalDeviceFeatures(host.physical_device, &features);
    features.robustBufferAccess = VK_FALSE;
    VkPhysicalDeviceVulkan13Features newer = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                              .synchronization2 = VK_TRUE,
                                              .dynamicRendering = VK_TRUE};
    float priority = 1;
    VkDeviceQueueCreateInfo queues = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, 0, 1, &priority};
    VkDeviceCreateInfo device = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                 .pNext = &newer,
                                 .queueCreateInfoCount = 1,
                                 .pQueueCreateInfos = &queues,
                                 .pEnabledFeatures = &features};
    MUST(vkCreateDevice(host.physical_device, &device, NULL, &host.device));
    vkGetDeviceQueue(host.device, 0, 0, &queue);
    VkCommandPoolCreateInfo commands = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO};
    MUST(vkCreateCommandPool(host.device, &commands, NULL, &pool));
}

static VkCommandBuffer begin(void)
{
    VkCommandBuffer cmd;
    VkCommandBufferAllocateInfo one = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, pool,
                                       VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    MUST(vkAllocateCommandBuffers(host.device, &one, &cmd));
    MUST(vkBeginCommandBuffer(cmd, &info));
    return cmd;
}

static void submit(VkCommandBuffer cmd)
{
    VkSubmitInfo info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &cmd};
    MUST(vkEndCommandBuffer(cmd));
    MUST(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE));
}

static void save(const char *path, VkfxOutput output)
{
    VkBuffer buffer;
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                               .size = 4 * output.width * output.height,
                               .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    MUST(vkCreateBuffer(host.device, &info, NULL, &buffer));
    VkMemoryRequirements needs;
    VkPhysicalDeviceMemoryProperties types;
    vkGetBufferMemoryRequirements(host.device, buffer, &needs);
    vkGetPhysicalDeviceMemoryProperties(host.physical_device, &types);
    VkMemoryAllocateInfo allocation = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, needs.size, 0};
    while (!(types.memoryTypes[allocation.memoryTypeIndex].propertyFlags & VK_MEMORY_PROPERTY_HOST_COHERENT_BIT))
        allocation.memoryTypeIndex++;
    VkDeviceMemory memory;
    MUST(vkAllocateMemory(host.device, &allocation, NULL, &memory));
    MUST(vkBindBufferMemory(host.device, buffer, memory, 0));

    VkCommandBuffer cmd = begin();
    VkImageMemoryBarrier to_copy = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                    .dstAccessMask = VK_ACCESS_TRANSFER_READ_BIT,
                                    .oldLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL,
                                    .newLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                    .image = output.image,
                                    .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, VK_PIPELINE_STAGE_TRANSFER_BIT, 0, 0, NULL, 0,
                         NULL, 1, &to_copy);
    VkBufferImageCopy all = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                             .imageExtent = {output.width, output.height, 1}};
    vkCmdCopyImageToBuffer(cmd, output.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &all);
    VkMemoryBarrier to_read = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &to_read, 0, NULL, 0,
                         NULL);
    submit(cmd);
    MUST(vkQueueWaitIdle(queue));

    void *pixels;
    MUST(vkMapMemory(host.device, memory, 0, VK_WHOLE_SIZE, 0, &pixels));
    FILE *file = fopen(path, "wb");
    if (!file) exit(1);
    fprintf(file, "P6\n%u %u\n255\n", output.width, output.height);
    for (VkDeviceSize at = 0; at < info.size; at += 4) fwrite((char *)pixels + at, 1, 3, file);
    fclose(file);
    vkDestroyBuffer(host.device, buffer, NULL);
    vkFreeMemory(host.device, memory, NULL);
}

static void draw_no_scenery(void *user, VkCommandBuffer cmd, const char *name, VkRenderPass pass, uint32_t subpass)
{
    (void)user, (void)cmd, (void)pass, (void)subpass;
    printf("the host draws %s\n", name);
}

// From the host's own matrices, which here happen to be those of an orbit.
static VkfxCamera camera_for(const VkfxInfo *info)
{
    VkfxOrbit orbit = info->orbit;
    orbit.yaw = 30;
    orbit.pitch = 25;
    orbit.distance = 3.5f;
    VkfxCamera matrices = vkfx_orbit_camera(orbit, WIDTH, HEIGHT);
    return vkfx_camera(matrices.view, matrices.projection);
}

int main(int argc, char **argv)
{
    (void)argv;
    open_device();
    if (argc > 1) host.draw_scenery = draw_no_scenery;
    VkCommandBuffer cmd = begin();
    host.folder = "minnaert";
    MinnaertTechnique *cloth = minnaert_create(&host, cmd, 50, 70);
    host.folder = "water-bump";
    WaterBumpTechnique *water = water_bump_create(&host, cmd, 80, 20);
    VkfxCamera cloth_camera = camera_for(minnaert_info()), water_camera = camera_for(water_bump_info());

    for (uint32_t frame = 0; frame < FRAMES; frame++) {
        if (frame == RESIZED_BEFORE) {
            MUST(vkQueueWaitIdle(queue));
            minnaert_resize(cloth, cmd, WIDTH, HEIGHT);
            water_bump_resize(water, cmd, WIDTH, HEIGHT);
        }
        minnaert_record(cloth, cmd, &cloth_camera, frame);
        water_bump_record(water, cmd, &water_camera, frame);
        submit(cmd);
        cmd = begin();
    }

    save("minnaert.ppm", minnaert_output(cloth));
    save("water-bump.ppm", water_bump_output(water));
    minnaert_destroy(cloth);
    water_bump_destroy(water);
    vkDestroyCommandPool(host.device, pool, NULL);
    vkDestroyDevice(host.device, NULL);
    vkDestroyInstance(instance, NULL);
    return 0;
}
