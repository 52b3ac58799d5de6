#version 450
// Each instance is one sprite on the line from the sun through the middle of the picture.
#include "shapes.glsl"

layout(push_constant) uniform Flare {
    vec2 sun;
    float aspect;
    float brightness;
};

layout(set = 0, binding = 0) uniform sampler2D visibility;

layout(location = 0) out vec2 point;
layout(location = 1) flat out vec3 tint;
layout(location = 2) flat out int shape;

struct Element {
    int shape;
    // 1 is at the sun, and 0 in the middle.
    float along;
    vec2 size;
    vec3 tint;
};

const Element ELEMENTS[12] = Element[](
    Element(STAR, 1.0, vec2(1.05), vec3(1.0, 0.66, 0.32)),
    Element(STREAK, 1.0, vec2(1.7, 0.05), vec3(0.55, 0.6, 0.9)),
    Element(IRIS, 1.38, vec2(0.09), vec3(0.14, 0.06, 0.02)),
    Element(IRIS, 0.52, vec2(0.05), vec3(0.3, 0.2, 0.04)),
    Element(IRIS, 0.3, vec2(0.11), vec3(0.03, 0.13, 0.07)),
    Element(STAR, 0.05, vec2(0.07), vec3(0.3, 0.6, 0.8)),
    Element(IRIS, -0.25, vec2(0.075), vec3(0.26, 0.1, 0.02)),
    Element(IRIS, -0.42, vec2(0.2), vec3(0.02, 0.07, 0.15)),
    Element(IRIS, -0.55, vec2(0.045), vec3(0.08, 0.28, 0.14)),
    Element(IRIS, -0.85, vec2(0.13), vec3(0.12, 0.03, 0.15)),
    Element(IRIS, -1.2, vec2(0.3), vec3(0.015, 0.05, 0.04)),
    Element(RING, -0.95, vec2(0.62), vec3(0.055)));

void main() {
    Element element = ELEMENTS[gl_InstanceIndex];
    float share = texelFetch(visibility, ivec2(0), 0).r;
    point = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    tint = element.tint * brightness * share;
    shape = element.shape;
    gl_Position = vec4(sun * element.along + point * element.size / vec2(aspect, 1.0), 0.5, 1.0);
}
