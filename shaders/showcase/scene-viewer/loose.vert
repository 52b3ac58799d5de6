#version 450
// A point, or an end of a line.
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    mat4 model_to_clip;
    float point_size;
};

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    gl_PointSize = point_size;
    uv = texCoord;
    tint = vertexColor;
}
