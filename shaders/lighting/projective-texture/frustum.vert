#version 450
// The twelve edges of the slide's unit cube, taken back through the projector's matrix.

layout(push_constant) uniform Push {
    mat4 slide_to_clip;
};

layout(location = 0) out vec3 shaded;

const int ENDS[24] = int[](0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 5, 7, 7, 6, 6, 4, 0, 4, 1, 5, 2, 6, 3, 7);

void main() {
    int corner = ENDS[gl_VertexIndex];
    gl_Position = slide_to_clip * vec4(corner & 1, (corner >> 1) & 1, corner >> 2, 1.0);
    shaded = vec3(0.3, 0.25, 0.16);
}
