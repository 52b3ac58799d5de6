#version 460
#extension GL_EXT_buffer_reference : require
#include "board.glsl"

layout(buffer_reference) buffer Node;
layout(buffer_reference) readonly buffer Node {
    vec4 color;
    Node next;
};
layout(push_constant) uniform Push { Node upper; };
layout(binding = 0) uniform Uniform { Node lower; };
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    uint cell = cellAt(uv);
    Node node = upper;
    if (cell >= CELLS / 2) {
        node = lower;
    }
    for (uint step = 0; step < cell % (CELLS / 2); step++) {
        node = node.next;
    }
    color = node.color;
}
