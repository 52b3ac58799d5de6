#version 450
// The mean of the environment around each normal, weighted by the cosine: irradiance over π.
#include "cube_texel.glsl"
#include "lib/ggx.glsl"

const uint SAMPLES = 256;

void main() {
    if (isOutside()) {
        return;
    }
    mat3 frame = frameAround(texelDirection());
    vec3 sum = vec3(0.0);
    for (uint i = 0; i < SAMPLES; i++) {
        // Even over a disc, and lifted onto the hemisphere, the samples are as dense as the cosine.
        vec2 random = hammersley(i, SAMPLES);
        float around = 2.0 * PI * random.x;
        vec3 toLight = vec3(sqrt(random.y) * vec2(cos(around), sin(around)), sqrt(1.0 - random.y));
        sum += filteredSample(environment, frame * toLight, toLight.z / PI, SAMPLES);
    }
    store(sum / float(SAMPLES));
}
