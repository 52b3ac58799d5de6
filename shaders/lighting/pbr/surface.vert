#version 450
#include "kit/gltf_vertex.glsl"
#include "kit/vertex.glsl"
#include "scene.glsl"

layout(push_constant) uniform Push {
    mat4 model_to_world;
    // The inverse transpose of that, with 1 or −1 in its last element: whether it mirrors.
    mat4 normal_to_world;
};

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;
layout(location = 2) out vec3 world;
layout(location = 3) out vec3 worldNormal;
layout(location = 4) out vec4 worldTangent;

// A mesh without a normal map has no tangents.
vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

void main() {
    world = (model_to_world * vec4(position, 1.0)).xyz;
    gl_Position = world_to_clip * vec4(world, 1.0);
    worldNormal = unit(mat3(normal_to_world) * normal);
    worldTangent = vec4(unit(mat3(model_to_world) * tangent.xyz), tangent.w * normal_to_world[3][3]);
    uv = texCoord;
    tint = vertexColor;
    passSecondCoordinates();
}
