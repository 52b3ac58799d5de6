#version 450
#include "kit/paint_vertex.glsl"
#include "kit/surface_point.glsl"
#include "kit/transforms.glsl"

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 keyVector;
layout(location = 2) out vec3 fillVector;
layout(location = 3) out vec3 halfVector;

const vec3 KEY = vec3(-0.7, 0.45, 0.555), FILL = vec3(0.9, -0.3, -0.1);

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    mat3 frame = meshPoint().frame;
    keyVector = KEY * frame;
    fillVector = FILL * frame;
    halfVector = (KEY + normalize(eye - position)) * frame;
    passModelCoordinates(texCoord);
}
