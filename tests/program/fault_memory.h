// Follows device memory for fault_layer.c: the allocations, and the buffers and images that are bound to them.
#include <malloc.h>

// An allocation, or what is bound to one. A free place has no handle.
struct held {
    void *handle;
    VkDeviceMemory memory;
    VkDeviceSize size;
};

enum { PLACES = 4096 };
static struct held allocations[PLACES], buffers[PLACES], images[PLACES];

static void remember(struct held *table, struct held item)
{
    for (int i = 0; i < PLACES; i++) {
        if (table[i].handle) continue;
        table[i] = item;
        return;
    }
    fputs("the fault layer has no room to follow more memory\n", stderr);
    abort();
}

static void forget(struct held *table, void *handle)
{
    for (int i = 0; i < PLACES; i++)
        if (table[i].handle == handle) table[i] = (struct held){0};
}

static VkResult faulty_vkAllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info, const void *allocator,
                                        VkDeviceMemory *memory)
{
    VkResult result = fault("vkAllocateMemory");
    if (!result) result = NEXT(vkAllocateMemory)(device, info, allocator, memory);
    if (!result) remember(allocations, (struct held){*memory, *memory, info->allocationSize});
    return result;
}

static void faulty_vkFreeMemory(VkDevice device, VkDeviceMemory memory, const void *allocator)
{
    forget(allocations, memory);
    NEXT(vkFreeMemory)(device, memory, allocator);
}

#define FOLLOW(Kind, table) \
    static VkResult faulty_vkBind##Kind##Memory(VkDevice device, Vk##Kind handle, VkDeviceMemory memory, \
                                                VkDeviceSize offset) \
    { \
        VkMemoryRequirements needs; \
        NEXT(vkGet##Kind##MemoryRequirements)(device, handle, &needs); \
        remember(table, (struct held){handle, memory, needs.size}); \
        return NEXT(vkBind##Kind##Memory)(device, handle, memory, offset); \
    } \
    static void faulty_vkDestroy##Kind(VkDevice device, Vk##Kind handle, const void *allocator) \
    { \
        forget(table, handle); \
        NEXT(vkDestroy##Kind)(device, handle, allocator); \
    }

FOLLOW(Buffer, buffers)
FOLLOW(Image, images)

static int holds_anything(VkDeviceMemory memory)
{
    for (int i = 0; i < PLACES; i++)
        if (buffers[i].memory == memory || images[i].memory == memory) return 1;
    return 0;
}

// Appends a line of bytes: in buffers and images, in allocations that hold neither, and on the heap.
static void report_memory(const char *path)
{
    size_t in_use = 0, idle = 0;
    for (int i = 0; i < PLACES; i++) {
        in_use += buffers[i].size + images[i].size;
        if (allocations[i].handle && !holds_anything(allocations[i].memory)) idle += allocations[i].size;
    }
    struct mallinfo2 heap = mallinfo2();
    FILE *report = fopen(path, "a");
    if (!report) return;
    fprintf(report, "%zu %zu %zu\n", in_use, idle, heap.uordblks + heap.hblkhd);
    fclose(report);
}
