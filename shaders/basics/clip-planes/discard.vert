#version 450
#include "distances.glsl"

layout(location = 4) centroid out vec4 coveredDistances;

void main() {
    transform();
    coveredDistances = distances;
}
