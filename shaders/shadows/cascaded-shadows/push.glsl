layout(push_constant) uniform Push {
    vec3 to_sun;
    float fade;
    float brightness;
    float darkness;
    bool shows_colors;
};
