layout(push_constant) uniform Push {
    mat4 world_to_light;
    vec3 sun;
    float softness;
    uint view;
};
