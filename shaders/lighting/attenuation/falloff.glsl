// What both stages share.
layout(constant_id = 0) const uint METHOD = 0;
const uint TEXTURES = 0, ARITHMETIC = 1, PER_VERTEX = 2;

const float TABLE_SIDE = 64.0;

layout(push_constant) uniform Push {
    vec4 lights[3];
    vec4 colors[3];
    float radius;
    bool falloff_only;
};

// `offset` is the vector to the light, in radii.
float falloff(vec3 offset) {
    return max(1.0 - dot(offset, offset), 0.0);
}
