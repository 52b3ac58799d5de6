#version 450

layout(push_constant) uniform Push {
    mat4 world_to_light;
};

layout(location = 0) in vec3 position;

// Two pipelines must give one surface one depth, or the second would fail to peel it.
invariant gl_Position;

void main() {
    gl_Position = world_to_light * vec4(position, 1.0);
}
