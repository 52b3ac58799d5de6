#version 450
// Blurs the environment by the lobe of one roughness. The eye is taken to look along the normal, which is what
// lets one cube serve every view, and why the split sum has no long streaks at grazing angles.
#include "cube_texel.glsl"
#include "lib/ggx.glsl"

layout(push_constant) uniform Push {
    float roughness;
    uint samples;
};

void main() {
    if (isOutside()) {
        return;
    }
    vec3 normal = texelDirection();
    if (roughness == 0.0) {
        float sameSize = log2(float(textureSize(environment, 0).x) / float(imageSize(target).x));
        store(textureLod(environment, normal, sameSize).rgb);
        return;
    }

    mat3 frame = frameAround(normal);
    vec3 sum = vec3(0.0);
    float weights = 0.0;
    for (uint i = 0; i < samples; i++) {
        LobeSample drawn = sampleLobe(vec3(0.0, 0.0, 1.0), ggxAlpha(roughness), hammersley(i, samples));
        sum += drawn.weight * filteredSample(environment, frame * drawn.toLight, drawn.density, samples);
        weights += drawn.weight;
    }
    store(sum / weights);
}
