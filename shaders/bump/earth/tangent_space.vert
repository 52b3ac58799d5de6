#version 450
// Stages 3 and 4: the vertex shader turns them.
#include "kit/vertex.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 lightVector;
layout(location = 1) out vec3 eyeVector;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 halfVector;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    lightVector = sun * tangentFrame(normal, tangent);
    eyeVector = normalize(eye - position) * tangentFrame(normal, tangent);
    halfVector = normalize(lightVector + eyeVector);
}
