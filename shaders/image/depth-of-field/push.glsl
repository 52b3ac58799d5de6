layout(push_constant) uniform Push {
    mat4 world_to_clip;
    vec3 eye;
    float focus;
};
