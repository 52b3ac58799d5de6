#version 450
#include "caster.glsl"

void main() {
    gl_Position = onCubeFace(fromLamp(), layer);
}
