#version 450
// Picks a cascade by the fragment's distance ahead of the eye, and near its far end fades into the next.
#include "kit/scenery.glsl"
#include "push.glsl"
#include "art/daylight.glsl"

layout(set = 2, binding = 0) uniform sampler2DArrayShadow shadowMap;
layout(set = 2, binding = 1) uniform Cascades {
    mat4 world_to_light[4];
    vec4 ends;
    vec4 texels;
};

layout(location = 0) out vec4 color;

// Four bilinear comparisons. The gradients are given because neighbouring pixels may take another branch.
float litIn(int cascade) {
    if (cascade >= textureSize(shadowMap, 0).z) {
        return 1.0;
    }
    // Out along the normal by this cascade's own texel, which grows with distance as the error does.
    vec3 point = (world_to_light[cascade] * vec4(worldPosition + smoothNormal() * texels[cascade], 1.0)).xyz;
    float lit = 0.0;
    for (int corner = 0; corner < 4; corner++) {
        vec2 offset = (vec2(corner % 2, corner / 2) - 0.5) / vec2(textureSize(shadowMap, 0).xy);
        lit += textureGrad(shadowMap, vec4(point.xy * 0.5 + 0.5 + offset, cascade, point.z), vec2(0.0), vec2(0.0));
    }
    return lit / 4.0;
}

void main() {
    Surface surface = scenerySurface();
    float ahead = -(model_to_eye * vec4(worldPosition, 1.0)).z;
    int cascade = 0;
    while (cascade + 1 < textureSize(shadowMap, 0).z && ahead > ends[cascade]) {
        cascade++;
    }
    float faded = clamp(1.0 - (ends[cascade] - ahead) / max(fade * ends[cascade], 1e-6), 0.0, 1.0);

    float lit = litIn(cascade);
    if (faded > 0.0) {
        lit = mix(lit, litIn(cascade + 1), faded);
    }
    vec3 light = daylight(surface, brightness * mix(1.0, lit, darkness));
    color = vec4(shows_colors ? light * mix(TINTS[cascade], TINTS[cascade + 1], faded) : light, 1.0);
}
