#version 450

layout(location = 0) flat in vec3 world;
layout(location = 1) flat in vec3 light;
layout(location = 0) out vec4 color;

void main() {
    vec2 offset = gl_PointCoord * 2.0 - 1.0;
    float disc = max(1.0 - dot(offset, offset), 0.0);
    color = vec4(light * 2.0 * disc * disc, 0.0);
}
