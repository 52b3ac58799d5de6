layout(push_constant) uniform Push {
    mat4 clip_to_world;
    vec4 shadow_u;
    vec4 shadow_v;
    vec3 eye;
    float floor_height;
    vec3 tint;
    float stage_radius;
};
