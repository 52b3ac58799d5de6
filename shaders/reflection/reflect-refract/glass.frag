#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec3 tint;
layout(location = 1) in vec3 reflection;
layout(location = 2) in vec3 refraction;
layout(location = 3) in float fresnel;
layout(location = 0) out vec4 color;

void main() {
    vec3 through = tint * modelColor() * texture(environment, refraction).rgb;
    // On the outline, multisampling can extrapolate the weight out of its range.
    color = vec4(tonemap(mix(through, texture(environment, reflection).rgb, clamp(fresnel, 0.0, 1.0))), 1.0);
    cutOutModel();
}
