layout(push_constant) uniform Pose {
    mat4 model_to_clip;
    vec4 spin;
    vec3 to_sun;
    float sun_radius;
    vec3 eye;
};
