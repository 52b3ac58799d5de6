#version 450
// One axis of a Gaussian whose deviation is `spread`. A bilinear tap between two texels weighs both at once.
#include "blur_pass.glsl"

void main() {
    vec3 sum = tap(vec2(0.0));
    float total = 1.0;
    for (float nearer = 1.0; nearer <= 3.0 * spread; nearer += 2.0) {
        vec2 pair = vec2(nearer, nearer + 1.0);
        vec2 weights = exp(-0.5 * pair * pair / (spread * spread));
        float weight = weights.x + weights.y;
        vec2 offset = direction * (nearer + weights.y / weight);
        sum += weight * (tap(offset) + tap(-offset));
        total += 2.0 * weight;
    }
    color = vec4(sum / total, 1.0);
}
