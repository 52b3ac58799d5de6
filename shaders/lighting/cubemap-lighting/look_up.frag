#version 450
// The cost is the same for one light as for a hundred.
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(constant_id = 0) const bool BLINN = false;

layout(set = 1, binding = 0) uniform samplerCube diffuseCube;
layout(set = 1, binding = 1) uniform samplerCube specularCube;

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 fromEye;
layout(location = 2) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(surfaceNormal);
    vec3 diffuse = textureLod(diffuseCube, normal, 0.0).rgb;
    vec3 specular = textureLod(specularCube, BLINN ? normal : reflect(fromEye, normal), 0.0).rgb;
    color = vec4(tonemap(albedo * modelColor() * diffuse + specular), 1.0);
    cutOutModel();
}
