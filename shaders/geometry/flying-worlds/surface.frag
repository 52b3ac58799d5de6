#version 450

layout(set = 0, binding = 1) uniform sampler2D normals;
layout(set = 0, binding = 2) uniform samplerCube surface;

layout(location = 0) in vec2 uv;
layout(location = 1) flat in vec3 sunOnQuad;
layout(location = 2) flat in mat3 quadToSurface;
layout(location = 0) out vec4 color;

void main() {
    // On a sphere the normal is also the place.
    color = texture(surface, quadToSurface * texture(normals, uv).xyz);
}
