#version 450
// The fragment's own distance goes through the ramp too, and the map's colour is subtracted from it.
#include "kit/paint.glsl"
#include "kit/tabletop.glsl"
#include "ramp.glsl"

layout(constant_id = 0) const bool FILTERED = true;

layout(set = 1, binding = 1) uniform sampler2D distanceMap;

layout(location = 0) out vec4 color;

float isLit(vec2 own, vec2 at) {
    vec2 difference = own - textureLod(distanceMap, at, 0.0).rg;
    // In steps of the low byte. Equal codes count as lit.
    return step(255.0 * (256.0 * difference.r + difference.g), 0.5);
}

// What a comparison sampler does: four tests, then a bilinear blend of the answers.
float litShare(vec2 own, vec2 at) {
    vec2 size = vec2(textureSize(distanceMap, 0));
    vec2 corner = floor(at * size - 0.5) + 0.5;
    vec2 weight = at * size - corner;
    vec4 taps = vec4(corner, corner + 1.0) / size.xyxy;
    float above = mix(isLit(own, taps.xy), isLit(own, taps.zy), weight.x);
    float below = mix(isLit(own, taps.xw), isLit(own, taps.zw), weight.x);
    return mix(above, below, weight.y);
}

void main() {
    vec2 own = encodeDistance(lightClip.w);
    vec2 at = lightClip.xy / max(lightClip.w, 1e-6) * 0.5 + 0.5;
    color = shadeTabletop(FILTERED ? litShare(own, at) : isLit(own, at));
    cutOutModel();
}
