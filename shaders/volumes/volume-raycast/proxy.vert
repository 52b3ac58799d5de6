#version 450
// The mesh runs from -1 to 1, so its positions are as good as 3D texture coordinates.
#include "kit/volume_scene.glsl"

layout(location = 0) in vec3 position;
layout(location = 0) out vec3 texCoord;

void main() {
    texCoord = position * 0.5 + 0.5;
    gl_Position = volume_to_clip * vec4(position * half_size, 1.0);
}
