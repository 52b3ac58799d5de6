layout(push_constant) uniform Push {
    mat4 world_to_light;
    float slope_bias;
};
