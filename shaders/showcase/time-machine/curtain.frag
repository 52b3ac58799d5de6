#version 450
// Red velvet, lit from its foot, that fades and stains.
#include "finish.glsl"

void main() {
    vec3 world = worldAndAge.xyz;
    float bearing = atan(world.z, world.x);
    float stains = textureLod(wear, vec2(bearing * 8.0 / 3.14159265, 0.12 * world.y), 0.0).a;
    Finish cloth = matt(mix(vec3(0.2, 0.012, 0.02), vec3(0.07, 0.05, 0.04) * 2.0 * stains, smoothstep(0.1, 0.9, age)));
    vec3 inward = -normalize(vec3(world.x, 0.0, world.z));
    float fold = max(dot(cloth.normal, normalize(inward + 0.6 * cross(inward, vec3(0.0, 1.0, 0.0)))), 0.0);
    float footlights = (0.6 + 0.4 * cos(14.0 * bearing)) * exp(-0.6 * world.y) * smoothstep(-0.15, 0.4, world.y);
    color = shown(cloth, 0.0, dither(cloth.diffuse * (0.15 + fold * fold) * (0.07 + 0.9 * footlights), gl_FragCoord.xy));
}
