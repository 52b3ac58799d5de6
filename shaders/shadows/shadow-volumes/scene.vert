#version 450
#include "kit/scenery_vertex.glsl"
#include "infinite_far.glsl"
#include "light.glsl"

// Each light's pass is tested for a depth equal to that of the first pass, which another pipeline drew.
invariant gl_Position;

void main() {
    gl_Position = withInfiniteFar(placeScenery(), 1.0, near);
}
