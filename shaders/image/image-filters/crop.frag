#version 450
// Brings a picture of any size to the size that the filters work at.

layout(push_constant) uniform Window {
    vec2 middle;
    vec2 extent;
};

layout(set = 0, binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(picture, middle + (uv - 0.5) * extent);
}
