#version 450
// Stage 1: the quad's own axes are those of its normal map, so nothing needs turning.
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 0) out vec3 lightVector;
layout(location = 1) out vec3 eyeVector;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 halfVector;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    uv = texCoord;
    lightVector = sun;
    eyeVector = normalize(eye - position);
    halfVector = normalize(lightVector + eyeVector);
}
