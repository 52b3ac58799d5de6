#version 450
// One triangle over the viewport, with four shifted copies of its texture coordinates.

layout(push_constant) uniform Push {
    vec2 offsets[4];
    vec4 weights;
};

layout(location = 0) out vec2 taps[4];

void main() {
    vec2 uv = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2);
    gl_Position = vec4(uv * 2.0 - 1.0, 1.0, 1.0);
    taps = vec2[](uv + offsets[0], uv + offsets[1], uv + offsets[2], uv + offsets[3]);
}
