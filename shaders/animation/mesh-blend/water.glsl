layout(set = 0, binding = 0) uniform Water {
    mat4 world_to_clip;
    vec3 eye;
    float caustic_strength;
    // How far each of the two layers of caustics has moved.
    vec4 drift;
    uint caustics_only;
};

layout(push_constant) uniform Push {
    mat4 model_to_world;
    vec3 weights;
    float gloss;
};
