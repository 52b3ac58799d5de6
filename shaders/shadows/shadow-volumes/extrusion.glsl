#include "infinite_far.glsl"

layout(push_constant) uniform Extrusion {
    mat4 world_to_clip;
    vec3 light_position;
    float near;
};

// A volume starts this far behind its caster, so that the cap does not fight the lit surface for depth.
const float INSET = 0.01;

// A caster's point as a corner of its volume: at the caster, or infinitely far from the light, where w is 0.
vec4 volumeCorner(vec3 point, bool isAtInfinity) {
    vec3 away = normalize(point - light_position);
    vec4 corner = isAtInfinity ? vec4(away, 0.0) : vec4(point + away * INSET, 1.0);
    return withInfiniteFar(world_to_clip * corner, corner.w, near);
}
