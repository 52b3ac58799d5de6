// One directional light in eye space, and the two materials.
#include "kit/lit.glsl"

const vec3 FRONT = vec3(0.9, 0.48, 0.06);
const vec3 BACK = vec3(0.02, 0.3, 0.7);

const vec3 TO_LIGHT = vec3(-0.48, 0.6, 0.64);
const vec3 HALFWAY = normalize(TO_LIGHT + vec3(0.0, 0.0, 1.0));

// `normal` must point out of the side that is being lit.
vec3 shade(vec3 albedo, vec3 normal) {
    vec2 terms = lit(dot(normal, TO_LIGHT), dot(normal, HALFWAY), 24.0);
    return albedo * (0.1 + 0.06 * normal.x + 0.85 * terms.x) + 0.3 * terms.y;
}
