#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D spectrum;

layout(location = 0) in vec3 coordinates;
layout(location = 1) in vec3 diffuse;
layout(location = 0) out vec4 color;

void main() {
    vec3 first = texture(spectrum, vec2(coordinates.x, 0.5)).rgb;
    vec3 second = texture(spectrum, vec2(coordinates.y, 0.5)).rgb;
    color = vec4(tonemap(diffuse * modelColor() * first * (0.5 + second) + coordinates.z), 1.0);
    cutOutModel();
}
