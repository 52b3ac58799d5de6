layout(push_constant) uniform Push {
    vec2 disc_to_clip;
    vec2 disc_to_picture;
    vec2 cells;
    float twist;
    float radius;
    float crowding;
    bool edges;
};
