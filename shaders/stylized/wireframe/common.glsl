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
    return mix(paint, vec3(1.0), 0.12 * paint.r);
}

// The valley fades out before its edge, and before its lines crowd together.
vec4 faded(vec3 color, vec2 ground) {
    return vec4(mix(NIGHT, color, (1.0 - smoothstep(1.0, 10.0, length(ground)))), 1.0);
}
