layout(push_constant) uniform Push {
    mat4 world_to_clip;
    vec3 eye;
    float time;
    float shells;
    float blade_length;
    float density;
    float wind;
};
