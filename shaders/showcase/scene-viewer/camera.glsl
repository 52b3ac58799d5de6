layout(set = 0, binding = 2) uniform Scene {
    mat4 world_to_clip;
    mat4 clip_to_direction;
    mat4 world_to_shadow;
    vec3 eye;
    float time;
};
