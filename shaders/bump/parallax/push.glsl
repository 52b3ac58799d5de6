layout(push_constant) uniform Push {
    vec3 lamp;
    float depth;
    float tile_size;
    float baked_relief;
    float gloss;
    uint steps;
    bool shows_steps;
};
