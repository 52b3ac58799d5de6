layout(push_constant) uniform Push {
    mat4 clip_to_direction;
    float level;
    float brightness;
};
