layout(set = 0, binding = 0) uniform Night {
    vec3 lamp;
    float wetness;
    vec4 lamp_color;
    vec4 horizon;
    vec3 eye;
    float footprint;
};

vec3 nightSky(float up) {
    return mix(vec3(0.002, 0.004, 0.014), horizon.rgb, 1.0 / (1.0 + 9.0 * max(up, 0.0) + 30.0 * up * max(up, 0.0)));
}
