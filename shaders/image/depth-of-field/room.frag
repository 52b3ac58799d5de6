#version 450
#include "lens.glsl"

layout(set = 0, binding = 3) uniform samplerCube room;

layout(location = 0) out vec4 color;

void main() {
    color = vec4(0.6 * min(textureLod(room, world - eye, 0.0).rgb, 8.0), blurriness());
}
