#version 450
// A depth-only pipeline needs no fragment shader.

layout(push_constant) uniform Push {
    mat4 model_to_light;
};

layout(location = 0) in vec3 position;

void main() {
    gl_Position = model_to_light * vec4(position, 1.0);
}
