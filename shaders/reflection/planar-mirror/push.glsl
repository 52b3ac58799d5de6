layout(push_constant) uniform Push {
    vec4 clip_plane;
    float reflectance;
};
