#version 450
// One triangle over the viewport, on the far plane, with the world direction through each pixel.

layout(push_constant) uniform Push {
    mat4 clip_to_world;
};

layout(location = 0) out vec3 ray;

void main() {
    vec2 screen = vec2(gl_VertexIndex & 2, (gl_VertexIndex << 1) & 2) * 2.0 - 1.0;
    vec4 near = clip_to_world * vec4(screen, 0.0, 1.0);
    vec4 beyond = clip_to_world * vec4(screen, 0.9, 1.0);
    ray = beyond.xyz / beyond.w - near.xyz / near.w;
    gl_Position = vec4(screen, 1.0, 1.0);
}
