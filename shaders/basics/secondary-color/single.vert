#version 450
// One colour leaves the vertex shader, so the texture will darken all of it.
#include "colors.glsl"
#include "kit/paint_vertex.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 sum;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    vec3 primary, secondary;
    findColors(primary, secondary);
    sum = primary + secondary;
    passModelCoordinates(texCoord);
}
