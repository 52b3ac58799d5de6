// The eye and the sun are in model space.
layout(push_constant) uniform Push {
    mat4 model_to_clip;
    vec3 eye;
    float bump_scale;
    vec3 sun;
    uint view;
};
