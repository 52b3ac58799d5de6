layout(push_constant) uniform Light {
    vec3 light_position;
    float near;
    vec3 light_color;
};
