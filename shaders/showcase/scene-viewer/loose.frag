#version 450
#include "kit/gltf_surface.glsl"
#include "lib/color.glsl"

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 tint;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(tonemap((base_color * tint * texture(colorMap, uv)).rgb + emissive), 1.0);
}
