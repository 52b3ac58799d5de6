#version 450
#include "lib/color.glsl"
#include "lib/studio_light.glsl"

layout(set = 0, binding = 1) uniform sampler2D glaze;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 world;
layout(location = 2) in vec3 surfaceNormal;
layout(location = 3) in vec3 toEye;
layout(location = 0) out vec4 color;

void main() {
    vec3 tile = 0.8 * texture(glaze, uv * 3.0).rgb;
    // The hem and the underside are gilt.
    float gilt = gl_FrontFacing ? smoothstep(0.485, 0.488, max(abs(uv.x - 0.5), abs(uv.y - 0.5))) : 1.0;
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 light = studioShade(mix(tile, vec3(0.9, 0.55, 0.16), gilt), normal, normalize(toEye), 0.2, 0.6 * gilt);
    color = vec4(tonemap(light), 1.0);
}
