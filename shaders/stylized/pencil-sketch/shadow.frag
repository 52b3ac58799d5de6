#version 450
// The subject, flattened on to the floor, in the strokes of the light that it blocks.
#include "hatching.glsl"

layout(location = 0) out vec4 color;

void main() {
    color = drawn(shadow_of == 0 ? unhatched(horizontalStrokes, 0.1) : unhatched(verticalStrokes, 0.1));
}
