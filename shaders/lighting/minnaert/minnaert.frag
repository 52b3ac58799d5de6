#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(constant_id = 0) const bool USE_CUBE = true;
const float TABLE_SIDE = 256.0;

layout(set = 1, binding = 0) uniform sampler2D law;
layout(set = 1, binding = 1) uniform samplerCube normalizer;

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toLight;
layout(location = 2) in vec3 toEye;
layout(location = 3) in vec3 albedo;
layout(location = 0) out vec4 color;

vec3 unit(vec3 vector) {
    return USE_CUBE ? textureLod(normalizer, vector, 0.0).xyz : normalize(vector);
}

void main() {
    vec3 normal = unit(surfaceNormal);
    // The sampler's clamp takes the place of max(…, 0).
    vec2 cosines = vec2(dot(normal, unit(toLight)), dot(normal, unit(toEye)));
    float light = textureLod(law, (cosines * (TABLE_SIDE - 1.0) + 0.5) / TABLE_SIDE, 0.0).r;
    color = vec4(tonemap(albedo * modelColor() * (0.04 + 0.5 * light)), 1.0);
    cutOutModel();
}
