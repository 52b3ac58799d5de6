// Written by kit/stages/circus.rs.
layout(set = 0, binding = 0) uniform Ring {
    mat4 world_to_clip;
    mat4 world_to_light;
    mat4 scenery_to_world;
    vec3 eye;
};

const vec3 LAMP = vec3(-1.6, 6.0, 4.6);
