layout(push_constant) uniform Push {
    vec4 corners;
    float card_circle;
    float front_circle;
    bool is_impostor;
};
