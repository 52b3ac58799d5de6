#version 450
// The picture of a mirror ball, seen from far away along the camera's axis.

layout(push_constant) uniform Push {
    mat4 eye_to_world;
};

layout(set = 0, binding = 0) uniform samplerCube environment;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 xy = (uv - 0.5) * vec2(2.0, -2.0);
    vec3 normal = normalize(vec3(xy, sqrt(max(1.0 - dot(xy, xy), 0.0))));
    color = texture(environment, mat3(eye_to_world) * reflect(vec3(0.0, 0.0, -1.0), normal));
}
