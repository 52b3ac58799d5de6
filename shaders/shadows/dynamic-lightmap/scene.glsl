layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    vec3 eye;
    float lamp_radius;
    vec3 lamp;
    float brightness;
    float sample_weight;
    uint view;
};

const uint VIEW_LIT = 0;
const uint VIEW_TEXELS = 2;
const vec3 FLAME = vec3(1.0, 0.72, 0.42);
