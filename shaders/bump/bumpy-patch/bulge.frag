#version 450
// The slope along u and v of a height in proportion to (1 − r²)².

layout(location = 0) in vec2 offset;
layout(location = 0) out vec2 slope;

void main() {
    slope = -0.7 * offset * max(1.0 - dot(offset, offset), 0.0);
}
