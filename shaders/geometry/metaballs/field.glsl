// Each ball adds (1 − r²/R²)³, which ends smoothly at its reach R. All lie in a box from GRID_LEAST to GRID_GREATEST.
layout(set = 1, binding = 0) uniform Field {
    vec4 balls[12];
    uint ball_count;
    float level;
};

const vec3 GRID_LEAST = vec3(-0.5, 0.0, -0.5);
const vec3 GRID_GREATEST = vec3(0.5, 2.0, 0.5);

// Positive within the wax.
float fieldAt(vec3 point) {
    float sum = -level;
    for (uint index = 0; index < ball_count; index++) {
        vec3 offset = (point - balls[index].xyz) / balls[index].w;
        float falloff = max(1.0 - dot(offset, offset), 0.0);
        sum += falloff * falloff * falloff;
    }
    return sum;
}

// Down the field's gradient.
vec3 normalAt(vec3 point) {
    vec3 sum = vec3(0.0, 1e-9, 0.0);
    for (uint index = 0; index < ball_count; index++) {
        vec3 offset = (point - balls[index].xyz) / balls[index].w;
        float falloff = max(1.0 - dot(offset, offset), 0.0);
        sum += falloff * falloff * offset / balls[index].w;
    }
    return normalize(sum);
}
