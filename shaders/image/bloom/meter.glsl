// The histogram's bins are a quarter of a stop wide.
const int BINS = 64;
const float DARKEST_STOP = -10.0;
const float BINS_PER_STOP = 4.0;

// Fragment shaders may only read a buffer, unless an optional feature is on.
#ifndef METER_ACCESS
#define METER_ACCESS readonly
#endif

layout(set = 0, binding = 1) METER_ACCESS buffer Meter {
    uint counts[BINS];
    float exposure;
};
