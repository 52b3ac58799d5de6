layout(set = 0, binding = 0) uniform Scene {
    mat4 model_to_eye;
    mat4 projection;
    vec3 to_light;
    float radius_scale;
    uint view;
};
