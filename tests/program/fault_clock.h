// The part of the fault layer that gives the device another clock, or another maker.
//
//   CLOCK="STEP_NS PERIOD_NS BITS SLOWNESS RAMP_MS"
//       Each timestamp comes STEP_NS after the one before, on a counter of BITS bits that wraps within every
//       frame. At first a step takes SLOWNESS times as long, which eases off over RAMP_MS of real time.
//       A stall, from one submission of a frame to the next, takes STALL_NS.
//   CLOCK=zero    Every timestamp is 0.
//   CLOCK=never   No query ever completes.
//   VENDOR=HEX    The device's vendorID.
#include <time.h>

#define STALL_NS 50e6

struct clock_model {
    double step_ns, period_ns;
    unsigned bits;
    double slowness, ramp_ms;
};

static int read_clock_model(struct clock_model *model)
{
    const char *text = getenv("CLOCK");
    return text && sscanf(text, "%lf %lf %u %lf %lf", &model->step_ns, &model->period_ns, &model->bits,
                          &model->slowness, &model->ramp_ms) == 5;
}

static int clock_is(const char *kind)
{
    return getenv("CLOCK") && !strcmp(getenv("CLOCK"), kind);
}

static double ms_since_first_call(void)
{
    static double first_ms;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    double ms = now.tv_sec * 1e3 + now.tv_nsec / 1e6;
    if (!first_ms) first_ms = ms;
    return ms - first_ms;
}

// Which queries have been the first timestamp of a command buffer.
static char starts_a_submission[4096];
static int has_just_begun;

static VkResult faulty_vkBeginCommandBuffer(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info)
{
    has_just_begun = 1;
    return NEXT(vkBeginCommandBuffer)(commands, info);
}

static void faulty_vkCmdWriteTimestamp2(VkCommandBuffer commands, VkPipelineStageFlags2 stage, VkQueryPool pool,
                                        uint32_t query)
{
    if (has_just_begun && query < sizeof starts_a_submission) starts_a_submission[query] = 1;
    has_just_begun = 0;
    NEXT(vkCmdWriteTimestamp2)(commands, stage, pool, query);
}

static void model_timestamps(const struct clock_model *model, uint32_t count, uint64_t *stamps)
{
    double ramp_left = 1 - ms_since_first_call() / model->ramp_ms;
    double step_ns = model->step_ns * (ramp_left > 0 ? 1 + (model->slowness - 1) * ramp_left : 1);
    uint64_t valid = UINT64_MAX >> (64 - model->bits);
    double ns = 0;
    for (uint32_t query = 0; query < count; query++) {
        if (query > 0) ns += starts_a_submission[query] ? STALL_NS : step_ns;
        // The counter starts at its last value.
        stamps[query] = (valid + (uint64_t)(ns / model->period_ns)) & valid;
    }
}

static VkResult faulty_vkGetQueryPoolResults(VkDevice device, VkQueryPool pool, uint32_t first, uint32_t count,
                                             size_t size, void *data, VkDeviceSize stride, VkQueryResultFlags flags)
{
    if (clock_is("never")) return VK_NOT_READY;
    VkResult result = NEXT(vkGetQueryPoolResults)(device, pool, first, count, size, data, stride, flags);
    int are_timestamps = stride == sizeof(uint64_t);
    struct clock_model model;
    if (are_timestamps && clock_is("zero")) memset(data, 0, size);
    if (are_timestamps && read_clock_model(&model)) model_timestamps(&model, count, data);
    return result;
}

static PFN_vkGetPhysicalDeviceProperties next_properties;
static PFN_vkGetPhysicalDeviceQueueFamilyProperties next_queue_families;

static void find_next_clock_functions(void)
{
    next_properties = (void *)next_instance_function(the_instance, "vkGetPhysicalDeviceProperties");
    next_queue_families = (void *)next_instance_function(the_instance, "vkGetPhysicalDeviceQueueFamilyProperties");
}

static void faulty_vkGetPhysicalDeviceProperties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    next_properties(device, properties);
    struct clock_model model;
    if (read_clock_model(&model)) properties->limits.timestampPeriod = model.period_ns;
    if (getenv("VENDOR")) properties->vendorID = strtoul(getenv("VENDOR"), NULL, 16);
}

static void faulty_vkGetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice device, uint32_t *count,
                                                            VkQueueFamilyProperties *families)
{
    next_queue_families(device, count, families);
    struct clock_model model;
    if (!families || !read_clock_model(&model)) return;
    for (uint32_t family = 0; family < *count; family++) families[family].timestampValidBits = model.bits;
}
