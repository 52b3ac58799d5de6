// A Vulkan layer that makes the device seem another. IMITATE holds any of these words:
//
//   portability   it has VK_KHR_portability_subset, and none of that extension's features
//   dedicated     it prefers a dedicated allocation for everything
//   vulkan-1.2    it has no newer Vulkan
//   fifo-only     its surfaces have no other present mode
//   submissions   each one is printed
//   swapchains    each one's present mode is printed
#define VK_ENABLE_BETA_EXTENSIONS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vk_layer.h>
#include <vulkan/vulkan_beta.h>

static int imitates(const char *trait)
{
    return getenv("IMITATE") && strstr(getenv("IMITATE"), trait);
}

static void *find_in_chain(const void *chain, VkStructureType type)
{
    VkBaseOutStructure *link = (VkBaseOutStructure *)chain;
    while (link && link->sType != type) link = link->pNext;
    return link;
}

#define INSTANCE_FUNCTIONS(DO) \
    DO(vkCreateDevice) DO(vkEnumerateDeviceExtensionProperties) DO(vkGetPhysicalDeviceFeatures2) \
    DO(vkGetPhysicalDeviceProperties) DO(vkGetPhysicalDeviceProperties2) DO(vkGetPhysicalDeviceSurfacePresentModesKHR)
#define DEVICE_FUNCTIONS(DO) \
    DO(vkAllocateMemory) DO(vkGetBufferMemoryRequirements2) DO(vkGetImageMemoryRequirements2) DO(vkQueueSubmit2) \
    DO(vkCreateSwapchainKHR)

#define DECLARE_NEXT(function) static PFN_##function next_##function;
DECLARE_NEXT(vkGetInstanceProcAddr)
DECLARE_NEXT(vkGetDeviceProcAddr)
INSTANCE_FUNCTIONS(DECLARE_NEXT)
DEVICE_FUNCTIONS(DECLARE_NEXT)

// ---- The imitations

static VkResult own_vkEnumerateDeviceExtensionProperties(VkPhysicalDevice device, const char *layer, uint32_t *count,
                                                         VkExtensionProperties *list)
{
    if (layer || !imitates("portability")) return next_vkEnumerateDeviceExtensionProperties(device, layer, count, list);
    if (list) --*count;
    VkResult result = next_vkEnumerateDeviceExtensionProperties(device, NULL, count, list);
    if (list) list[*count] = (VkExtensionProperties){VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1};
    ++*count;
    return result;
}

static void own_vkGetPhysicalDeviceFeatures2(VkPhysicalDevice device, VkPhysicalDeviceFeatures2 *features)
{
    next_vkGetPhysicalDeviceFeatures2(device, features);
    VkPhysicalDevicePortabilitySubsetFeaturesKHR *subset =
        find_in_chain(features, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR);
    if (subset) *subset = (VkPhysicalDevicePortabilitySubsetFeaturesKHR){subset->sType, subset->pNext};
}

static void own_vkGetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    next_vkGetPhysicalDeviceProperties(device, properties);
    if (imitates("vulkan-1.2")) properties->apiVersion = VK_API_VERSION_1_2;
}

static void own_vkGetPhysicalDeviceProperties2(VkPhysicalDevice device, VkPhysicalDeviceProperties2 *properties)
{
    next_vkGetPhysicalDeviceProperties2(device, properties);
    VkPhysicalDevicePortabilitySubsetPropertiesKHR *subset =
        find_in_chain(properties, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR);
    if (subset) subset->minVertexInputBindingStrideAlignment = 4;
}

static VkResult own_vkGetPhysicalDeviceSurfacePresentModesKHR(VkPhysicalDevice device, VkSurfaceKHR surface,
                                                              uint32_t *count, VkPresentModeKHR *modes)
{
    if (!imitates("fifo-only")) return next_vkGetPhysicalDeviceSurfacePresentModesKHR(device, surface, count, modes);
    *count = 1;
    if (modes) *modes = VK_PRESENT_MODE_FIFO_KHR;
    return VK_SUCCESS;
}

static void wish_for_dedicated(VkMemoryRequirements2 *needs)
{
    VkMemoryDedicatedRequirements *wish = find_in_chain(needs, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS);
    if (!wish || !imitates("dedicated")) return;
    wish->prefersDedicatedAllocation = VK_TRUE;
    fputs("dedicated memory wished for\n", stderr);
}

static void own_vkGetBufferMemoryRequirements2(VkDevice device, const void *info, VkMemoryRequirements2 *needs)
{
    next_vkGetBufferMemoryRequirements2(device, info, needs);
    wish_for_dedicated(needs);
}

static void own_vkGetImageMemoryRequirements2(VkDevice device, const void *info, VkMemoryRequirements2 *needs)
{
    next_vkGetImageMemoryRequirements2(device, info, needs);
    wish_for_dedicated(needs);
}

static VkResult own_vkAllocateMemory(VkDevice device, const void *info, const void *allocator, VkDeviceMemory *memory)
{
    if (find_in_chain(info, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO))
        fputs("dedicated memory allocated\n", stderr);
    return next_vkAllocateMemory(device, info, allocator, memory);
}

static VkResult own_vkQueueSubmit2(VkQueue queue, uint32_t count, const VkSubmitInfo2 *submits, VkFence fence)
{
    if (imitates("submissions")) fputs("submitted\n", stderr);
    return next_vkQueueSubmit2(queue, count, submits, fence);
}

static VkResult own_vkCreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR *info, const void *allocator,
                                         VkSwapchainKHR *swapchain)
{
    if (imitates("swapchains")) fprintf(stderr, "swapchain with mode %d\n", info->presentMode);
    return next_vkCreateSwapchainKHR(device, info, allocator, swapchain);
}

// ---- What every layer does

static VkResult own_vkCreateInstance(const VkInstanceCreateInfo *info, const void *allocator, VkInstance *instance)
{
    VkLayerInstanceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO)
        link = (void *)link->pNext;
    next_vkGetInstanceProcAddr = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    PFN_vkCreateInstance create = (PFN_vkCreateInstance)next_vkGetInstanceProcAddr(NULL, "vkCreateInstance");
    VkResult result = create(info, allocator, instance);
#define LOAD_FROM_INSTANCE(function) next_##function = (PFN_##function)next_vkGetInstanceProcAddr(*instance, #function);
    if (result == VK_SUCCESS) { INSTANCE_FUNCTIONS(LOAD_FROM_INSTANCE) }
    return result;
}

// The loader passes on only the extensions that the driver has, so the imitated one needs no removing.
static VkResult own_vkCreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const void *allocator,
                                   VkDevice *device)
{
    VkLayerDeviceCreateInfo *link = (void *)info->pNext;
    while (link->sType != VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO || link->function != VK_LAYER_LINK_INFO)
        link = (void *)link->pNext;
    next_vkGetDeviceProcAddr = link->u.pLayerInfo->pfnNextGetDeviceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;
    VkResult result = next_vkCreateDevice(physical, info, allocator, device);
#define LOAD_FROM_DEVICE(function) next_##function = (PFN_##function)next_vkGetDeviceProcAddr(*device, #function);
    if (result == VK_SUCCESS) { DEVICE_FUNCTIONS(LOAD_FROM_DEVICE) }
    return result;
}

#define OFFER(function) \
    if (!strcmp(name, #function)) return (PFN_vkVoidFunction)own_##function;

static PFN_vkVoidFunction own_vkGetDeviceProcAddr(VkDevice device, const char *name)
{
    OFFER(vkGetDeviceProcAddr)
    DEVICE_FUNCTIONS(OFFER)
    return next_vkGetDeviceProcAddr(device, name);
}

static PFN_vkVoidFunction own_vkGetInstanceProcAddr(VkInstance instance, const char *name)
{
    OFFER(vkGetInstanceProcAddr)
    OFFER(vkGetDeviceProcAddr)
    OFFER(vkCreateInstance)
    INSTANCE_FUNCTIONS(OFFER)
    return next_vkGetInstanceProcAddr(instance, name);
}

VkResult vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *layer)
{
    layer->loaderLayerInterfaceVersion = 2;
    layer->pfnGetInstanceProcAddr = own_vkGetInstanceProcAddr;
    layer->pfnGetDeviceProcAddr = own_vkGetDeviceProcAddr;
    return VK_SUCCESS;
}
