#version 450
#include "kit/vertex.glsl"
#include "lens.glsl"

layout(location = 5) in vec4 footAndHeight;
layout(location = 6) in vec4 tintAndSun;

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 albedo;
layout(location = 2) out float sun;
layout(location = 3) out float haze;

void main() {
    world = footAndHeight.xyz + position * footAndHeight.w;
    vec3 inEyeSpace = (world_to_eye * vec4(world, 1.0)).xyz;
    gl_Position = throughLens(inEyeSpace);
    albedo = vertexColor.rgb * tintAndSun.rgb;
    // Foliage lets light wrap around it.
    sun = tintAndSun.a * max(0.7 * dot(normal, to_sun) + 0.3, 0.0);
    haze = hazeAt(inEyeSpace);
}
