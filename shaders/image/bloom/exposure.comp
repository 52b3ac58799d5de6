#version 450
// The mean stop of the pixels between two percentiles, so that neither a black corner nor the sun sets the exposure.
#define METER_ACCESS
#include "meter.glsl"

layout(local_size_x = 1) in;

layout(push_constant) uniform Push {
    float adaptation;
    float compensation;
};

const vec2 PERCENTILES = vec2(0.4, 0.95);
const float MIDDLE_GRAY = 0.18;

void main() {
    uint total = 0;
    for (int bin = 0; bin < BINS; bin++) {
        total += counts[bin];
    }
    vec2 kept = PERCENTILES * float(total);
    float darker = 0.0;
    float stops = 0.0;
    for (int bin = 0; bin < BINS; bin++) {
        float through = darker + float(counts[bin]);
        float within = clamp(through, kept.x, kept.y) - clamp(darker, kept.x, kept.y);
        stops += within * (DARKEST_STOP + (float(bin) + 0.5) / BINS_PER_STOP);
        darker = through;
    }
    float meanStop = stops / (kept.y - kept.x);
    exposure = exp2(adaptation * (log2(MIDDLE_GRAY) - meanStop) + compensation);
}
