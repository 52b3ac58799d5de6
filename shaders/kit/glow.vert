#version 450
layout(push_constant) uniform Push {
    vec4 center;
    vec3 tint;
    float half_width;
    float half_height;
};

layout(location = 0) out vec2 offset;
layout(location = 1) out vec3 light;

void main() {
    offset = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    light = tint;
    gl_Position = center + vec4(offset * vec2(half_width, half_height), 0.0, 0.0);
}
