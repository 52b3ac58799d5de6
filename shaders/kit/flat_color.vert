#version 450

layout(push_constant) uniform Shadow {
    mat4 model_to_clip;
    vec4 shade;
};

layout(location = 0) in vec3 position;
layout(location = 0) flat out vec4 paint;

void main() {
    gl_Position = model_to_clip * vec4(position, 1.0);
    paint = shade;
}
