#version 450
// Tyres and upholstery, which yellow, craze and gather dust.
#include "finish.glsl"

void main() {
    float age = worldAndAge.w;
    vec4 worn = texture(wear, 2.2 * coordinates.zw);
    vec3 base = texture(baseColor, coordinates.xy).rgb * mix(vec3(0.56), vec3(0.36, 0.29, 0.19), age);
    float crazed = smoothstep(0.55, 1.0, age) * (1.0 - smoothstep(0.0, 0.35, worn.b));
    Finish rubber = matt(mix(base, 0.5 * DUST, 0.6 * smoothstep(0.15, 1.0, age * (0.2 + worn.a))) * (1.0 - 0.7 * crazed));
    rubber.specular = vec3(0.08 * (1.0 - age));
    rubber.exponent = 24.0;
    rubber.mirror = 0.5 * fresnel(0.04, rubber.normal) * (1.0 - age);
    color = finished(rubber);
}
