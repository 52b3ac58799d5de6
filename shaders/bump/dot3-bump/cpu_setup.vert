#version 450
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"
#include "push.glsl"

layout(location = 5) in vec4 lightFromCpu;

layout(location = 0) out vec3 lightVector;
layout(location = 1) out float attenuation;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 tint;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    uv = texCoord;
    tint = vertexColor.rgb;
    lightVector = lightFromCpu.xyz;
    attenuation = lightFromCpu.w;
    passModelCoordinates(texCoord);
}
