layout(push_constant) uniform Push {
    mat4 world_to_clip;
    vec4 light;
    float radius;
    float bump_scale;
    uint view;
};
