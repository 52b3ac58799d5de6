layout(constant_id = 0) const bool PER_PIXEL = false;
layout(constant_id = 1) const bool IS_PLANET = false;

layout(push_constant) uniform Push {
    mat4 model_to_clip;
    vec3 twist;
    float pleats;
    vec4 direction;
    vec4 phase;
    vec3 eye;
    float pleats_spread;
};

// Each channel in −1..1. With whole numbers for `direction` and `pleats` there is no seam.
vec3 pattern(float away, float angle) {
    vec3 folds = pleats + pleats_spread * vec3(0.0, 1.0, 2.0);
    return cos(log2(max(away, 1e-5)) * twist + angle * direction.rgb + phase.rgb) * cos(angle * folds);
}
