#version 450
// The sums that the cubes hold, done at every pixel.
#include "kit/paint.glsl"
#include "lib/color.glsl"

layout(constant_id = 0) const bool BLINN = false;

layout(set = 1, binding = 0) uniform Lights {
    vec4 directions[128];
    vec4 colors[128];
    uint count;
    float shininess;
    float diffuse_share;
};

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 fromEye;
layout(location = 2) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(surfaceNormal);
    vec3 mirrored = reflect(normalize(fromEye), normal);
    vec3 diffuse = vec3(0.0), specular = vec3(0.0);
    for (uint i = 0; i < count; i++) {
        vec3 toLight = directions[i].xyz;
        float alignment = BLINN ? dot(normal, normalize(toLight + vec3(0.0, 0.0, 1.0))) : dot(mirrored, toLight);
        diffuse += colors[i].rgb * max(dot(normal, toLight), 0.0) * diffuse_share;
        specular += colors[i].rgb * pow(max(alignment, 0.0), shininess);
    }
    color = vec4(tonemap(albedo * modelColor() * diffuse + specular), 1.0);
    cutOutModel();
}
