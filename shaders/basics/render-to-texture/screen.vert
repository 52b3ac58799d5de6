#version 450
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"
#include "lib/studio_light.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 glare;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    glare = 0.04 * studioReflection(reflect(normalize(position - eye), normal), 0.5);
}
