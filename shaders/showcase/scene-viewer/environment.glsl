// Whether an environment lights the scene and is its sky, in place of the town's own.
layout(constant_id = 7) const bool IMAGE_LIT = false;

layout(set = 0, binding = 6) uniform samplerCube prefiltered;
layout(set = 0, binding = 7) uniform samplerCube irradiance;
layout(set = 0, binding = 8) uniform sampler2D splitSumTable;

// Out of focus and dimmed, so that the model stands out.
vec3 backdrop(vec3 direction) {
    return 0.22 * textureLod(prefiltered, direction, 0.2).rgb;
}
