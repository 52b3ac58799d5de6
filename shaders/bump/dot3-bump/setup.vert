#version 450
#include "kit/paint_vertex.glsl"
#include "kit/vertex.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec3 lightVector;
layout(location = 1) out float attenuation;
layout(location = 2) out vec2 uv;
layout(location = 3) out vec3 tint;

void main() {
    gl_Position = world_to_clip * vec4(position, 1.0);
    uv = texCoord;
    tint = vertexColor.rgb;
    vec3 toLight = light.xyz - position * light.w;
    // Three dot products, with S, T and S×T. Left at its full length, the vector interpolates exactly.
    lightVector = toLight * tangentFrame(normal, tangent);
    attenuation = 1.0 / (1.0 + light.w * dot(toLight, toLight) / (radius * radius));
    passModelCoordinates(texCoord);
}
