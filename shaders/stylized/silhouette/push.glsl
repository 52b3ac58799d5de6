layout(push_constant) uniform Push {
    vec3 glow;
    float push;
};
