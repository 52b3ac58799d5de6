layout(push_constant) uniform Push {
    vec3 lamp;
    float bump_scale;
    uint view;
};
