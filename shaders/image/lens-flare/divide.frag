#version 450

// The samples of the sun's disc that passed the depth test, and all of them.
layout(set = 0, binding = 0) readonly buffer Counts {
    uint samples[2];
};

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 share;

void main() {
    share = vec4(min(float(samples[0]) / float(max(samples[1], 1u)), 1.0));
}
