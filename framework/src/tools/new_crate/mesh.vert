#version 450

layout(push_constant) uniform Push {
    mat4 view_projection;
    vec3 eye;
    float angle;
    float rim;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(location = 0) out vec3 worldNormal;
layout(location = 1) out vec3 toEye;

void main() {
    mat3 turn = mat3(cos(angle), 0.0, -sin(angle), 0.0, 1.0, 0.0, sin(angle), 0.0, cos(angle));
    gl_Position = view_projection * vec4(turn * position, 1.0);
    worldNormal = turn * normal;
    toEye = eye - turn * position;
}
