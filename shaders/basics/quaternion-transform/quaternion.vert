#version 450
// A quaternion is (x, y, z, w), with w the real part.
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(push_constant) uniform Push {
    vec4 rotation;
    float metal;
};

layout(location = 0) out vec3 surfaceNormal;
layout(location = 1) out vec3 toEye;
layout(location = 2) out vec4 material;

vec4 product(vec4 a, vec4 b) {
    return vec4(a.w * b.xyz + b.w * a.xyz + cross(a.xyz, b.xyz), a.w * b.w - dot(a.xyz, b.xyz));
}

vec3 rotate(vec3 vector) {
    vec4 conjugate = vec4(-rotation.xyz, rotation.w);
    return product(product(rotation, vec4(vector, 0.0)), conjugate).xyz;
}

void main() {
    vec3 world = rotate(position);
    gl_Position = model_to_clip * vec4(world, 1.0);
    surfaceNormal = rotate(normal);
    toEye = eye - world;
    material = vec4(vertexColor.rgb, metal);
    passModelCoordinates(texCoord);
}
