#version 450
// Two colours leave the vertex shader, and are interpolated apart.
#include "colors.glsl"
#include "kit/paint_vertex.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 primary;
layout(location = 2) out vec3 secondary;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    findColors(primary, secondary);
    passModelCoordinates(texCoord);
}
