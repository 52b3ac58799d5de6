#version 450
// Steps 4 and 5: interpolate the vectors instead of the light.
#include "scene.glsl"
#include "vertex.glsl"

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 lightVector;
layout(location = 2) out vec3 eyeVector;
layout(location = 3) out vec3 albedo;
layout(location = 4) out vec2 uv;

void main() {
    vec3 world = position + offset;
    gl_Position = world_to_clip * vec4(world, 1.0);
    surfaceNormal = normal;
    lightVector = normalize(light - world);
    eyeVector = normalize(eye - world);
    albedo = vertexColor.rgb;
    uv = texCoord;
}
