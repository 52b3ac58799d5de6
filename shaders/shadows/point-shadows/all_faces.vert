#version 450
#extension GL_EXT_multiview : require
// Runs once for each bit of the subpass's view mask.
#include "caster.glsl"

void main() {
    gl_Position = onCubeFace(fromLamp(), gl_ViewIndex);
}
