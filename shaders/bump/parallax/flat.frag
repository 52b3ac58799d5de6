#version 450
// Leaves the rectangle's own depth.
#include "panel.glsl"

void main() {
    shadePanel();
}
