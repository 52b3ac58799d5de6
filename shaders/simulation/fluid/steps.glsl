// A specialization constant picks a step, so that one fragment and one compute shader can run them all.
#include "grid.glsl"
#include "art/smoke.glsl"
#include "air.glsl"

const uint FIRST_WIND = 0, FIRST_DYE = 1, ADVECT = 2, CURL = 3, FORCES = 4, DIVERGENCE = 5, JACOBI = 6, PROJECT = 7, CARRY = 8;
layout(constant_id = 0) const uint STEP = ADVECT;

// Dye is advected as velocity is, on a grid that is twice as fine.
vec4 carry(sampler2D velocity, sampler2D dye, vec2 point) {
    return bicubic(dye, 2.0 * (point - time_step * velocityAt(velocity, point)) - 0.5);
}

vec4 runStep(ivec2 texel) {
    vec2 dyePoint = 0.5 * (vec2(texel) + 0.5);
    switch (STEP) {
        case FIRST_WIND: return vec4(wind, 0.0, 0.0, 0.0);
        case FIRST_DYE: return streams(dyePoint);
        case ADVECT: return advect(first, texel);
        case CURL: return curl(first, texel);
        case FORCES: return forces(first, second, third, texel);
        case DIVERGENCE: return vec4(divergenceOf(first, texel));
        case JACOBI: return jacobi(first, second, texel);
        case PROJECT: return project(first, second, texel);
        case CARRY: return carry(first, second, dyePoint);
        default: return withNewSmoke(fetch(first, texel), dyePoint);
    }
}
