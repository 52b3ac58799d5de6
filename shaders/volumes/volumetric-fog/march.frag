#version 450
// Walks from the surface back to the eye, mixing in a little fog at each step. It runs at half resolution.
#include "scene.glsl"

layout(set = 1, binding = 0) uniform sampler2D sceneDepth;
layout(set = 1, binding = 1) uniform sampler3D lightmap;
layout(set = 1, binding = 2) uniform sampler3D noise;

layout(location = 0) in vec2 uv;
// The share of sunlit fog, the transmittance, and the distance to the surface.
layout(location = 0) out vec4 fog;

void main() {
    ivec2 size = textureSize(sceneDepth, 0);
    ivec2 pixel = min(2 * ivec2(gl_FragCoord.xy), size - 1);
    vec3 surface = unproject((vec2(pixel) + 0.5) / vec2(size), texelFetch(sceneDepth, pixel, 0).r);
    float surfaceDistance = distance(surface, eye);

    // Only the hall holds fog, so the line is clipped to its box.
    vec3 direction = (surface - eye) / surfaceDistance;
    vec3 inverse = 1.0 / mix(direction, vec3(1e-6), lessThan(abs(direction), vec3(1e-6)));
    vec3 low = (lightmap_min - eye) * inverse;
    vec3 high = low + lightmap_size * inverse;
    vec3 entries = min(low, high);
    vec3 exits = max(low, high);
    float near = max(max(entries.x, entries.y), max(entries.z, 0.0));
    float far = min(min(exits.x, exits.y), min(exits.z, surfaceDistance));
    float stride = max(far - near, 0.0) / float(steps);

    // Each 2×2 block samples four places within a step, and the composite averages them.
    ivec2 parity = ivec2(gl_FragCoord.xy) & 1;
    float jitter = (float(2 * (parity.x ^ parity.y) + parity.y) + 0.5) / 4.0;

    float sunlit = 0.0;
    float transmittance = 1.0;
    for (uint i = 0; i < steps; i++) {
        vec3 point = eye + direction * (far - (float(i) + jitter) * stride);
        float billow = textureLod(noise, point * 0.11 + time * vec3(0.012, -0.016, 0.028), 0.0).r;
        float kept = exp(-density * mix(1.0, 2.0 * billow, turbulence) * stride);
        sunlit = mix(textureLod(lightmap, (point - lightmap_min) / lightmap_size, 0.0).r, sunlit, kept);
        transmittance *= kept;
    }
    fog = vec4(sunlit, transmittance, surfaceDistance, 1.0);
}
