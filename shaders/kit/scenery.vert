#version 450
#include "kit/scenery_vertex.glsl"

void main() {
    gl_Position = placeScenery();
}
