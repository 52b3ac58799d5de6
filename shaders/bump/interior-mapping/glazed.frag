#version 450
// The box alone, to be blended over real rooms.
#include "box.glsl"

void main() {
    color = enter().front;
}
