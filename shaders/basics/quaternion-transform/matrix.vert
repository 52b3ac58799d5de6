#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    mat4 rotation;
    float metal;
};

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 toEye;
layout(location = 2) out vec4 material;

vec3 rotate(vec3 vector) {
    return mat3(rotation) * vector;
}

void main() {
    vec3 world = rotate(position);
    gl_Position = model_to_clip * vec4(world, 1.0);
    surfaceNormal = rotate(normal);
    toEye = eye - world;
    material = vec4(vertexColor.rgb, metal);
    passModelCoordinates(texCoord);
}
