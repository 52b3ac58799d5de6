#version 450
#include "distances.glsl"

void main() {
    transform();
}
