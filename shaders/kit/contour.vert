#version 450
// Swells a mesh by a fixed distance on the screen. Only its back faces are drawn.

layout(push_constant) uniform Contour {
    mat4 model_to_clip;
    vec4 ink;
    vec2 width;
};

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 0) flat out vec4 paint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    vec4 along = model_to_clip * vec4(normal, 0.0);
    vec2 outward = (along.xy * gl_Position.w - gl_Position.xy * along.w) / width;
    gl_Position.xy += outward / max(length(outward), 1e-6) * width * gl_Position.w;
    paint = ink;
}
