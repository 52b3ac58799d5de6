layout(constant_id = 0) const bool SINGLE_PASS = true;

layout(push_constant) uniform Push {
    mat4 model_to_clip;
    vec3 to_light;
    float falloff;
    vec2 viewport;
    bool shaded;
};

const vec3 NIGHT = vec3(0.004, 0.011, 0.032);

vec3 lineColor(vec3 paint) {
    return mix(paint, vec3(1.0), 0.25 * paint.r);
}

// The floor fades out before its edge, and before its lines crowd together.
vec4 faded(vec3 color, vec2 ground) {
    return vec4(mix(NIGHT, color, exp(-0.17 * max(dot(ground, ground) - 1.0, 0.0))), 1.0);
}
