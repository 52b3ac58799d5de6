#version 450

layout(set = 0, binding = 1) uniform sampler2D atlas;

layout(location = 0) in vec3 onQuad;
layout(location = 1) in vec3 light;
layout(location = 2) flat in vec3 cellAndOutline;
layout(location = 0) out vec4 color;

void main() {
    vec2 at = vec2(onQuad.x, onQuad.y / onQuad.z);
    float glow = texture(atlas, (cellAndOutline.xy + 0.5 + 0.5 * at) / 4.0).r;
    bool isEdge = any(greaterThan(abs(at) + fwidth(at), vec2(1.0)));
    color = vec4(light * glow + (isEdge ? cellAndOutline.z : 0.0), 0.0);
}
