#version 450
// A fragment is lit if it is no farther from the light than what the light saw in its direction.
#include "kit/paint.glsl"
#include "kit/tabletop.glsl"

// Taps on each side of the middle one.
layout(constant_id = 0) const int REACH = 1;

layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;

layout(location = 0) out vec4 color;

void main() {
    // Divided here and not per vertex, because only clip space interpolates correctly. Vulkan's depth is
    // already 0 to 1, so x and y alone need scaling.
    vec3 point = lightClip.xyz / max(lightClip.w, 1e-6);
    vec2 center = point.xy * 0.5 + 0.5;
    float depth = clamp(point.z, 0.0, 1.0);

    vec2 texel = 1.0 / vec2(textureSize(shadowMap, 0));
    float lit = 0.0;
    for (int y = -REACH; y <= REACH; y++) {
        for (int x = -REACH; x <= REACH; x++) {
            lit += textureLod(shadowMap, vec3(center + vec2(x, y) * texel, depth), 0.0);
        }
    }
    color = shadeTabletop(lit / float((2 * REACH + 1) * (2 * REACH + 1)));
    cutOutModel();
}
