#version 450
// Stages 1 to 3 use only what register combiners had: products, sums and dot products.
#include "planet.glsl"

// One step of Newton's method. It is good for a vector that is already near unit length.
vec3 nearlyNormalize(vec3 v) {
    return v + v * (1.0 - dot(v, v)) * 0.5;
}

void main() {
    vec4 relief = texture(reliefMap, uv);
    vec3 normal = unpackNormal(relief, bump_scale);
    // On the outline, multisampling can extrapolate a vector far past unit length; hence the upper limits.
    float nDotL = clamp(dot(normal, nearlyNormalize(lightVector)), 0.0, 1.0);
    float specular = clamp(dot(normal, nearlyNormalize(halfVector)), 0.0, 1.0);
    for (int squarings = 0; squarings < 4; squarings++) {
        specular *= specular;
    }
    color = compose(nDotL, 0.5 * specular * min(8.0 * nDotL, 1.0) * relief.a);
}
