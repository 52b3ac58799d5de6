#version 450
// A corner travels as the three columns of a matrix.
#include "kit/vertex.glsl"

layout(location = 0) out mat3 corner;

void main() {
    corner = mat3(position, normal, vertexColor.rgb);
}
