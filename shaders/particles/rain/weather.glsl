#include "lib/hash.glsl"

layout(push_constant) uniform Push {
    mat4 world_to_clip;
    vec3 eye;
    float time;
    vec3 rain_direction;
    float intensity;
    vec3 lamp;
    float pixel_angle;
};

// The corner of a quad of two triangles, in −1..1.
vec2 quadCorner(int vertex) {
    int index = vertex % 6 - 2 * (vertex % 6 / 3);
    return vec2(index & 1, index >> 1) * 2.0 - 1.0;
}

vec3 waterLight(vec3 point) {
    return vec3(0.6, 0.75, 0.95) * (0.08 + 3.2 / (1.0 + dot(lamp - point, lamp - point)));
}
