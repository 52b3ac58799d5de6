#version 450
#include "section.glsl"

layout(location = 0) out vec4 color;

void main() {
    // Shading comes first, because derivatives are undefined once a neighbour has been discarded.
    color = shade();
    if (any(lessThan(distances, vec4(0.0)))) {
        discard;
    }
}
