#version 450
#include "air.glsl"
#include "march.glsl"
#include "view.glsl"

vec3 sunlightAt(float radius, float cosine) {
    return transmittanceToTop(radius, cosine, 12) * sunAboveHorizon(radius, cosine);
}

// Each further bounce would take another march within each step.
vec3 multipleAt(float radius, float cosine) {
    return vec3(0.0);
}

vec3 skyLight(vec3 direction) {
    return marchFromEye(direction, 1e9, steps).light;
}
