#version 450
#include "lib/hash.glsl"

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    vec3 direction = normalize(ray);
    // A star in each cell of a lattice; those that lie close to the sphere of directions show.
    vec3 point = direction * 150.0;
    vec4 star = random4(uvec4(ivec3(floor(point)) + 512, 0));
    vec3 offset = fract(point) - 0.25 - 0.5 * star.xyz;
    offset -= direction * dot(offset, direction);
    float size = max(0.45 * length(fwidth(point)), 0.03);
    float shine = exp(-2.0 * dot(offset, offset) / (size * size)) * pow(star.w, 9.0) * min(0.06 / size, 1.5);

    float band = dot(direction, vec3(0.45, 0.86, -0.24)) + 0.025 * sin(23.0 * direction.x + 2.0 * sin(31.0 * direction.y));
    vec3 nebula = mix(vec3(0.02, 0.008, 0.035), vec3(0.004, 0.02, 0.04), 0.5 + 0.5 * sin(9.0 * direction.x));
    color = vec4(vec3(0.001, 0.0015, 0.004) + nebula * exp(-130.0 * band * band) + shine * mix(vec3(1.0, 0.8, 0.6), vec3(0.6, 0.8, 1.0), star.x), 1.0);
}
