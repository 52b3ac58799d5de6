#include "lib/color.glsl"
#include "scene.glsl"

layout(set = 0, binding = 2) uniform sampler2D fogTable;

// Droplets scatter mostly forwards, so the fog is golden towards the sun.
vec3 fogColor(vec3 direction) {
    float sunward = 0.5 + 0.5 * dot(direction, to_sun);
    return mix(vec3(0.42, 0.5, 0.68), vec3(1.25, 0.92, 0.62), pow(max(sunward, 0.0), 8.0));
}

vec4 fogged(vec3 light, vec2 coordinates, vec3 direction) {
    float opacity = textureLod(fogTable, coordinates, 0.0).r;
    vec3 seen = dither(tonemap(mix(light, fogColor(direction), opacity)), gl_FragCoord.xy);
    return vec4(fog_only ? vec3(opacity) : seen, 1.0);
}
