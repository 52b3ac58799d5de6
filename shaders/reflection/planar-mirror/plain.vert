#version 450
// The reflection and the oblique near plane are both in the matrix.
#include "kit/scenery_vertex.glsl"

// One pipeline raises the stencil under a mirror and another lowers it, and they must cover the same samples.
invariant gl_Position;

void main() {
    gl_Position = placeScenery();
}
