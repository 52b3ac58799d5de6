#version 450
// Beer-Lambert: the fog hides the scene by its thickness, and puts its own light in its place.
#include "scene.glsl"

layout(input_attachment_index = 0, set = 1, binding = 0) uniform subpassInput fogThickness;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    // Only a mesh with holes can make it negative.
    float thickness = max(subpassLoad(fogThickness).r, 0.0);
    float opacity = 1.0 - exp(-density * thickness);
    // Deep blue where it is thin, through turquoise, to white: a power of the opacity for each channel.
    float squared = opacity * opacity;
    vec3 glow = vec3(2.2 * squared * squared * opacity, 1.5 * squared, 0.95 * opacity);
    color = thickness_only ? vec4(vec3(thickness / 4.0), 1.0) : vec4(glow, opacity);
}
