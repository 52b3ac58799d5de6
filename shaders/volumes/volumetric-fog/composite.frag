#version 450
// Brings the fog to full resolution, from those of its texels that ended at about this pixel's depth.
#include "scene.glsl"

layout(set = 1, binding = 0) uniform sampler2D sceneDepth;
layout(set = 1, binding = 1) uniform sampler2D sceneColor;
layout(set = 1, binding = 2) uniform sampler2D marched;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// A box two texels wide, which weighs the four jitters equally. Even pixels lie on a texel, odd ones between.
vec3 boxWeights(int pixel) {
    return (pixel & 1) == 0 ? vec3(0.5, 1.0, 0.5) : vec3(0.0, 1.0, 1.0);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 offset = unproject(uv, texelFetch(sceneDepth, pixel, 0).r) - eye;
    float surfaceDistance = length(offset);

    vec3 across = boxWeights(pixel.x);
    vec3 down = boxWeights(pixel.y);
    vec3 sum = vec3(0.0);
    for (int y = 0; y < 3; y++) {
        for (int x = 0; x < 3; x++) {
            ivec2 texel = clamp(pixel / 2 + ivec2(x, y) - 1, ivec2(0), textureSize(marched, 0) - 1);
            vec3 fog = texelFetch(marched, texel, 0).xyz;
            float gap = max(abs(fog.z / surfaceDistance - 1.0), 0.06);
            sum += vec3(fog.xy, 1.0) * (across[x] * down[y] + 1e-3) / (gap * gap * gap);
        }
    }
    float sunlit = sum.x / sum.z;
    float transmittance = sum.y / sum.z;

    // Dust scatters more light forwards than back.
    float phase = 1.0 / (1.25 - 0.8 * dot(offset / surfaceDistance, to_sun));
    vec3 scattered = 4.6 * SUN_COLOR * phase * sunlit + vec3(0.008, 0.018, 0.04) * (1.0 - transmittance);
    color = vec4(scattered + (fog_only ? 0.0 : transmittance) * texelFetch(sceneColor, pixel, 0).rgb, 1.0);
}
