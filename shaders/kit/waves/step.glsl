// Heights are in texels, and time is in steps.
layout(push_constant) uniform Step {
    vec4 weights;
    vec4 drops[2];
    float tension;
    float damping;
};
