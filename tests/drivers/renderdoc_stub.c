// Stands in for RenderDoc's library, and prints when it is asked to capture.
#include <stdio.h>

// The places of these two in RENDERDOC_API_1_1_0, which is a table of functions.
enum { START_FRAME_CAPTURE = 19, END_FRAME_CAPTURE = 21, TABLE_LENGTH = 32 };

static void start(void *device, void *window)
{
    fputs("capture starts\n", stderr);
}

static unsigned end(void *device, void *window)
{
    fputs("capture ends\n", stderr);
    return 1;
}

int RENDERDOC_GetAPI(int version, void **api)
{
    static void *table[TABLE_LENGTH] = {[START_FRAME_CAPTURE] = start, [END_FRAME_CAPTURE] = end};
    *api = table;
    return 1;
}
