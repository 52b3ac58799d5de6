#version 450
// Each face adds a little, so the brightness shows how often a pixel is counted.

layout(location = 0) out vec4 color;

void main() {
    color = gl_FrontFacing ? vec4(0.004, 0.03, 0.012, 0.0) : vec4(0.004, 0.008, 0.03, 0.0);
}
