#version 450
#include "forces.glsl"

layout(location = 0) in vec4 strayAndPhase;

void main() {
    emit(nozzle, normalize(vec3(0.0, 1.0, 0.0) + strayAndPhase.xyz * spread), strayAndPhase.w);
}
