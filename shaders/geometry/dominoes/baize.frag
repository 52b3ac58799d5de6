#version 450
#include "lib/shadow.glsl"
#include "scene.glsl"

layout(set = 0, binding = 2) uniform sampler2DShadow shadowMap;

layout(location = 0) in vec3 world;
layout(location = 0) out vec4 color;

void main() {
    float lit = filteredShadow(shadowMap, world_to_light * vec4(world, 1.0));
    color = vec4(vec3(0.012, 0.13, 0.085) * (0.2 + lit) * poolAt(world), 1.0);
}
