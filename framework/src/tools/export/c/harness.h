// What your engine already has, and so does not take from here: a command line, a device, a queue and a way to show
// the picture. Any failure ends the program with a message. Set VKFX_DEVICE to an index to choose the GPU.
#ifndef VKFX_HARNESS_H
#define VKFX_HARNESS_H

#include "support.h"

static VkInstance instance;
static VkfxHost host;
static VkQueue queue;
static VkCommandPool command_pool;
static VkCommandBuffer commands; // always recording

static inline void stop(const char *subject, const char *problem)
{
    fail(&(Owner){.host = &host}, subject, problem);
}

static inline void require(VkResult result, const char *subject)
{
    check(&(Owner){.host = &host}, result, subject);
}

// ---- The command line

typedef struct {
    const char *file;
    uint32_t width, height;
    VkfxOrbit orbit;
    uint32_t frame;
} CommandLine;

#define USAGE "usage: demo [OUT.ppm] [--size WxH] [--camera YAW,PITCH,DISTANCE] [--frame K]\n"

static inline void refuse(const char *flag, const char *problem)
{
    fprintf(stderr, "error: %s: %s\n" USAGE, flag, problem);
    exit(2);
}

// Whether `text` is `count` numbers with one of `separators` between them.
static inline int read_numbers(const char *text, const char *separators, int count, float *numbers)
{
    for (int i = 0; i < count; i++) {
        char *end;
        numbers[i] = strtof(text, &end);
        int is_last = i == count - 1;
        if (end == text || (is_last ? *end != 0 : !*end || !strchr(separators, *end))) return 0;
        text = end + 1;
    }
    return 1;
}

static inline int is_whole_within(float number, float least, float most)
{
    return number >= least && number <= most && number == (float)(uint32_t)number;
}

static inline void read_size(CommandLine *options, const VkfxInfo *info, const char *text)
{
    char digits[32], problem[80];
    float sides[2];
    if (info->why_size_is_fixed) refuse("--size", info->why_size_is_fixed);
    // As a comma, the x cannot start a hexadecimal number.
    snprintf(digits, sizeof digits, "%s", text);
    char *cross = strpbrk(digits, "xX");
    if (cross) *cross = ',';
    if (!cross || !read_numbers(digits, ",", 2, sides) || !is_whole_within(sides[0], 1, 65536) ||
        !is_whole_within(sides[1], 1, 65536))
        refuse("--size", "expected a width and a height from 1 to 65536, such as 1280x720");
    options->width = (uint32_t)sides[0];
    options->height = (uint32_t)sides[1];
    snprintf(problem, sizeof problem, "this export follows sizes from %ux%u up", info->least_side, info->least_side);
    if (!follows_size(info, options->width, options->height)) refuse("--size", problem);
}

static inline void read_camera(CommandLine *options, const VkfxInfo *info, const char *text)
{
    float n[3];
    if (info->why_camera_is_fixed) refuse("--camera", info->why_camera_is_fixed);
    if (!read_numbers(text, ",", 3, n)) refuse("--camera", "expected three numbers, such as 30,20,4");
    if (!(vkfx_abs(n[0]) <= 1e6f && vkfx_abs(n[1]) <= 1e6f)) refuse("--camera", "the angles must be within 1000000");
    if (!(n[2] >= 1e-3f && n[2] <= 1e6f)) refuse("--camera", "the distance must be from 0.001 to 1000000");
    options->orbit.yaw = n[0];
    options->orbit.pitch = n[1];
    options->orbit.distance = n[2];
}

static inline void read_frame(CommandLine *options, const VkfxInfo *info, const char *text)
{
    char problem[96];
    float frame;
    snprintf(problem, sizeof problem, "this export has the frames 0 to %u; `export --frames N` gives more",
             info->frames - 1);
    if (!read_numbers(text, "", 1, &frame) || !is_whole_within(frame, 0, (float)(info->frames - 1)))
        refuse("--frame", problem);
    options->frame = (uint32_t)frame;
}

// The value of the flag `name`, as `--name VALUE` or `--name=VALUE`, or NULL if `**arguments` is not that flag.
static inline const char *flag_value(char ***arguments, const char *name)
{
    const char *argument = **arguments;
    size_t length = strlen(name);
    if (strncmp(argument, name, length)) return NULL;
    if (argument[length]) return argument[length] == '=' ? argument + length + 1 : NULL;
    if (!*++*arguments) refuse(name, "it needs a value");
    return **arguments;
}

static inline CommandLine read_options(char **arguments, const VkfxInfo *info)
{
    CommandLine options = {NULL, info->width, info->height, info->orbit, 0};
    while (*++arguments) {
        const char *value;
        if ((value = flag_value(&arguments, "--size"))) read_size(&options, info, value);
        else if ((value = flag_value(&arguments, "--camera"))) read_camera(&options, info, value);
        else if ((value = flag_value(&arguments, "--frame"))) read_frame(&options, info, value);
        else if (!strcmp(*arguments, "--help") || !strcmp(*arguments, "-h")) exit(fputs(USAGE, stdout) < 0);
        else if (!strncmp(*arguments, "--", 2)) refuse(*arguments, "there is no such flag");
        else if (options.file) refuse(*arguments, "only one picture is written");
        else options.file = *arguments;
    }
    if (!options.file) options.file = "frame.ppm";
    return options;
}

// Cuts the program's name off its path, and returns the folder that is left.
static inline const char *folder_of(char *program)
{
    size_t length = strlen(program);
    while (length > 0 && !strchr("/\\", program[length - 1])) length--;
    program[length] = 0;
    return length ? program : NULL;
}

// ---- The queue

static inline void begin_commands(void)
{
    VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    require(vkBeginCommandBuffer(commands, &info), "vkBeginCommandBuffer");
}

// Runs what is recorded, and starts recording again.
static inline void submit_and_wait(void)
{
    VkSubmitInfo info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1, .pCommandBuffers = &commands};
    require(vkEndCommandBuffer(commands), "vkEndCommandBuffer");
    require(vkQueueSubmit(queue, 1, &info, VK_NULL_HANDLE), "vkQueueSubmit");
    require(vkQueueWaitIdle(queue), "vkQueueWaitIdle");
    begin_commands();
}

// ---- The device

// Whether the device, or the instance if that is VK_NULL_HANDLE, has an extension.
static inline int has_extension(VkPhysicalDevice owner, const char *name)
{
    uint32_t count = 1024, found = 0;
    VkExtensionProperties *list = calloc(count, sizeof *list);
    if (!list) stop("calloc", "out of memory");
    require(owner ? vkEnumerateDeviceExtensionProperties(owner, NULL, &count, list)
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
    require(vkCreateInstance(&info, NULL, &instance), "vkCreateInstance (is a Vulkan driver installed?)");
    if (names_objects)
        host.set_object_name =
            (PFN_vkSetDebugUtilsObjectNameEXT)vkGetInstanceProcAddr(instance, "vkSetDebugUtilsObjectNameEXT");
}

// A discrete GPU if there is one, else an integrated one, else any.
static inline void choose_physical_device(void)
{
    VkPhysicalDevice devices[32];
    uint32_t count = 32;
    const char *wanted = getenv("VKFX_DEVICE");
    int best = -1;
    require(vkEnumeratePhysicalDevices(instance, &count, devices), "vkEnumeratePhysicalDevices");
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vkGetPhysicalDeviceProperties(devices[i], &properties);
        int score = 2 * (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU) +
                    (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU);
        if (properties.apiVersion < VK_API_VERSION_1_3 || (wanted && atoi(wanted) != (int)i)) continue;
        if (score > best) best = score, host.physical_device = devices[i];
    }
    if (best < 0) stop("choosing a GPU", wanted ? "VKFX_DEVICE names none with Vulkan 1.3" : "none has Vulkan 1.3");
}

// VkPhysicalDevicePortabilitySubsetFeaturesKHR, which only the beta header declares.
typedef struct {
    VkStructureType sType;
    void *pNext;
    VkBool32 members[15];
} PortabilityFeatures;
#define PORTABILITY_FEATURES_TYPE ((VkStructureType)1000163000)

// `needed_extensions` ends with NULL.
static inline void open_device(const VkPhysicalDeviceFeatures2 *features, const char *const *needed_extensions)
{
    create_instance();
    choose_physical_device();

    VkQueueFamilyProperties families[32];
    VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    uint32_t count = 32, family = 0;
    vkGetPhysicalDeviceQueueFamilyProperties(host.physical_device, &count, families);
    while (family < count && (families[family].queueFlags & needed) != needed) family++;
    if (family == count) stop("choosing a queue", "none does both graphics and compute");

    const void *chain = features;
    const char *extensions[64];
    uint32_t extension_count = 0;
    // MoltenVK must be told which parts of Vulkan it may emulate: all that it can.
    PortabilityFeatures portability = {.sType = PORTABILITY_FEATURES_TYPE};
    if (has_extension(host.physical_device, "VK_KHR_portability_subset")) {
        VkPhysicalDeviceFeatures2 query = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                           .pNext = &portability};
        vkGetPhysicalDeviceFeatures2(host.physical_device, &query);
        portability.pNext = (void *)features;
        chain = &portability;
        extensions[extension_count++] = "VK_KHR_portability_subset";
    }
    for (; *needed_extensions; needed_extensions++) {
        if (!has_extension(host.physical_device, *needed_extensions)) stop(*needed_extensions, "this GPU lacks it");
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
    VkResult result = vkCreateDevice(host.physical_device, &info, NULL, &host.device);
    if (result == VK_ERROR_FEATURE_NOT_PRESENT) stop("this GPU", "it lacks a feature that README.md lists");
    require(result, "vkCreateDevice");
    vkGetDeviceQueue(host.device, family, 0, &queue);
    host.queue_family = family;

    VkCommandPoolCreateInfo pool = {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, NULL,
                                    VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT, family};
    require(vkCreateCommandPool(host.device, &pool, NULL, &command_pool), "vkCreateCommandPool");
    VkCommandBufferAllocateInfo one = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, NULL, command_pool,
                                       VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
    require(vkAllocateCommandBuffers(host.device, &one, &commands), "vkAllocateCommandBuffers");
    begin_commands();
}

static inline void close_device(void)
{
    vkDestroyCommandPool(host.device, command_pool, NULL);
    vkDestroyDevice(host.device, NULL);
    vkDestroyInstance(instance, NULL);
}

// ---- The picture

// The output is 8-bit RGBA.
static inline void write_ppm(const char *path, VkfxOutput output)
{
    Owner owner = {.host = &host, .cmd = commands};
    size_t count = (size_t)output.width * output.height;
    Buffer pixels = create_buffer(&owner, "read-back", 4 * count, VK_BUFFER_USAGE_TRANSFER_DST_BIT, HOST_VISIBLE);
    VkBufferImageCopy region = {
        0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {0, 0, 0}, {output.width, output.height, 1}};
    set_layout(&owner, output.image, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
               &(VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1});
    vkCmdCopyImageToBuffer(commands, output.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, pixels.handle, 1, &region);
    wait_for_everything(commands);
    submit_and_wait();

    FILE *file = fopen(path, "wb");
    if (!file) stop(path, "it cannot be created");
    fprintf(file, "P6\n%u %u\n255\n", output.width, output.height);
    for (size_t i = 0; i < count; i++) fwrite(pixels.mapped + 4 * i, 1, 3, file);
    if (ferror(file) || fclose(file)) stop(path, "it cannot be written");
    destroy_all(&owner);
}

#endif
