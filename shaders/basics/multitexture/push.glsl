layout(push_constant) uniform Push {
    float aspect;
    float time;
    float strength;
};
