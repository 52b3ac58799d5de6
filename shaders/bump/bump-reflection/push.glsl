layout(push_constant) uniform Push {
    vec2 tiling;
    float time;
    float bump_scale;
};
