layout(push_constant) uniform Push {
    mat4 world_to_slide;
    vec3 lens;
    float strength;
};
