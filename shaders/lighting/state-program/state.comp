#version 450
// Work that is the same for every vertex, done once.
layout(local_size_x = 1) in;

layout(push_constant) uniform Push {
    mat4 eye_to_world;
    vec3 light_in_eye_space;
};

layout(set = 0, binding = 0) writeonly buffer State {
    vec4 to_light;
    vec4 to_eye;
    vec4 halfway;
};

void main() {
    vec4 light = normalize(eye_to_world * vec4(light_in_eye_space, 0.0));
    vec4 view = eye_to_world * vec4(0.0, 0.0, 1.0, 0.0);
    to_light = light;
    to_eye = view;
    halfway = normalize(light + view);
}
