// What passes between an exported technique and the program that calls it. It is the same in every export.
#ifndef VKFX_HOST_H
#define VKFX_HOST_H

#include <vulkan/vulkan.h>

#include "camera.h"

// When a frame is recorded, the GPU must have finished the one that was recorded this many before it.
#define VKFX_FRAMES_IN_FLIGHT 2

// The caller's side. A technique keeps a copy, but not of the text of `folder`. Only the first three are needed.
typedef struct {
    VkPhysicalDevice physical_device;
    VkDevice device;
    uint32_t queue_family; // of the command buffers; it does graphics and compute
    const char *folder;    // the one that holds shaders/ and data/, if that is not the current one
    PFN_vkSetDebugUtilsObjectNameEXT set_object_name;

    void *user; // passed to the two functions below
    // Takes the place of scenery.h, which is then never loaded. It is called within a render pass, where the demo
    // draws the scenery `name`, and may bind anything. With dynamic rendering, `pass` is VK_NULL_HANDLE.
    void (*draw_scenery)(void *user, VkCommandBuffer cmd, const char *name, VkRenderPass pass, uint32_t subpass);
    // Is told of a failure, in place of stderr. If it returns, the program ends.
    void (*fail)(void *user, const char *subject, const char *problem);
} VkfxHost;

// What a technique needs, and what it can do.
typedef struct {
    const VkPhysicalDeviceFeatures2 *features; // to enable, on a Vulkan 1.3 device
    const char *const *extensions;             // the same; the last is NULL
    uint32_t width, height;                    // as exported
    VkfxOrbit orbit;                           // as exported
    uint32_t frames;                           // how many were exported
    uint32_t least_side;                       // of any other size
    const char *why_size_is_fixed;             // NULL if it follows the size
    const char *why_camera_is_fixed;           // NULL if it follows the camera; else any other camera is ignored
} VkfxInfo;

// The picture. A frame leaves it in SHADER_READ_ONLY_OPTIMAL, for fragment shaders; it may also be copied.
typedef struct {
    VkImage image;
    VkImageView view;
    VkFormat format;
    uint32_t width, height;
} VkfxOutput;

#endif
