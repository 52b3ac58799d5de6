// A Vulkan layer that makes one call fail. FAULT is "FUNCTION CALL RESULT": vkQueueSubmit2 3 -4 loses the
// device at the third submission. For the surface's capabilities, that call reports a size of zero instead.
// With MEMORY_REPORT, each frame of a window appends to that file how much memory the process holds.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_layer.h>

static PFN_vkGetInstanceProcAddr next_instance_function;
static PFN_vkGetDeviceProcAddr next_device_function;
static VkInstance the_instance;
static VkDevice the_device;

static VkResult fault(const char *function)
{
    static int calls;
    char name[64];
    int call, result;
    const char *text = getenv("FAULT");
    if (!text || sscanf(text, "%63s %d %d", name, &call, &result) != 3) return VK_SUCCESS;
    if (strcmp(name, function) || ++calls != call) return VK_SUCCESS;
    fprintf(stderr, "injected into %s\n", function);
    return result;
}

#define NEXT(function) ((PFN_##function)next_device_function(the_device, #function))

#include "fault_clock.h"
#include "fault_memory.h"

#define FAULTY(function, parameters, arguments) \
    static VkResult faulty_##function parameters \
    { \
        VkResult result = fault(#function); \
        return result ? result : NEXT(function)arguments; \
    }

FAULTY(vkCreateImage, (VkDevice a, const void *b, const void *c, void *d), (a, b, c, d))
FAULTY(vkQueueSubmit2, (VkQueue a, uint32_t b, const void *c, VkFence d), (a, b, c, d))

static VkResult faulty_vkAcquireNextImageKHR(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout,
                                             VkSemaphore semaphore, VkFence fence, uint32_t *index)
{
    if (getenv("MEMORY_REPORT")) report_memory(getenv("MEMORY_REPORT"));
    VkResult result = fault("vkAcquireNextImageKHR");
    return result ? result : NEXT(vkAcquireNextImageKHR)(device, swapchain, timeout, semaphore, fence, index);
}

static VkResult faulty_vkGetPhysicalDeviceSurfaceCapabilitiesKHR(VkPhysicalDevice device, VkSurfaceKHR surface,
                                                                 VkSurfaceCapabilitiesKHR *capabilities)
{
    static PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR next;
    const char *name = "vkGetPhysicalDeviceSurfaceCapabilitiesKHR";
    if (!next) next = (PFN_vkGetPhysicalDeviceSurfaceCapabilitiesKHR)next_instance_function(the_instance, name);
    if (!device) return VK_SUCCESS;
    VkResult result = next(device, surface, capabilities);
    if (fault(name)) capabilities->currentExtent = (VkExtent2D){0, 0};
    return result;
}

static VkResult faulty_vkCreateInstance(const VkInstanceCreateInfo *info, const void *allocator, VkInstance *instance)
{
    VkLayerInstanceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO)
        link = (void *)link->pNext;
    next_instance_function = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result = ((PFN_vkCreateInstance)next_instance_function(NULL, "vkCreateInstance"))(info, allocator, instance);
    the_instance = *instance;
    // Once the instance is complete, asking for the next function would give this layer's own.
    faulty_vkGetPhysicalDeviceSurfaceCapabilitiesKHR(NULL, VK_NULL_HANDLE, NULL);
    find_next_clock_functions();
    return result;
}

static VkResult faulty_vkCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info,
                                      const void *allocator, VkDevice *device)
{
    VkLayerDeviceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO)
        link = (void *)link->pNext;
    PFN_vkCreateDevice create = (PFN_vkCreateDevice)link->u.pLayerInfo->pfnNextGetInstanceProcAddr(the_instance, "vkCreateDevice");
    next_device_function = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result = create(physical, info, allocator, device);
    the_device = *device;
    return result;
}

#define OFFER(function) \
    if (!strcmp(name, #function)) return (PFN_vkVoidFunction)faulty_##function

static PFN_vkVoidFunction faulty_vkGetDeviceProcAddr(VkDevice device, const char *name)
{
    OFFER(vkGetDeviceProcAddr);
    OFFER(vkAllocateMemory);
    OFFER(vkFreeMemory);
    OFFER(vkBindBufferMemory);
    OFFER(vkDestroyBuffer);
    OFFER(vkBindImageMemory);
    OFFER(vkDestroyImage);
    OFFER(vkCreateImage);
    OFFER(vkQueueSubmit2);
    OFFER(vkBeginCommandBuffer);
    OFFER(vkCmdWriteTimestamp2);
    OFFER(vkGetQueryPoolResults);
    OFFER(vkAcquireNextImageKHR);
    return next_device_function(device, name);
}

static PFN_vkVoidFunction faulty_vkGetInstanceProcAddr(VkInstance instance, const char *name)
{
    OFFER(vkGetInstanceProcAddr);
    OFFER(vkGetDeviceProcAddr);
    OFFER(vkCreateInstance);
    OFFER(vkCreateDevice);
    OFFER(vkGetPhysicalDeviceProperties);
    OFFER(vkGetPhysicalDeviceQueueFamilyProperties);
    OFFER(vkGetPhysicalDeviceSurfaceCapabilitiesKHR);
    return next_instance_function(instance, name);
}

VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *layer)
{
    layer->loaderLayerInterfaceVersion = 2;
    layer->pfnGetInstanceProcAddr = faulty_vkGetInstanceProcAddr;
    layer->pfnGetDeviceProcAddr = faulty_vkGetDeviceProcAddr;
    return VK_SUCCESS;
}
