layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 world_to_light;
    vec3 eye;
};
