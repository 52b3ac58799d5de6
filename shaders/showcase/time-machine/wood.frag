#version 450
// Varnished oak that fades to silver, and splits along its grain.
#include "finish.glsl"

void main() {
    float age = worldAndAge.w;
    vec4 maps = texture(ageing, coordinates.xy);
    vec2 tile = coordinates.zw * vec2(0.6, 1.1);
    vec4 grain = texture(wear, tile);
    vec4 beside = texture(wear, tile + vec2(0.0, 0.003));
    float faded = smoothstep(0.15, 0.75, age * (0.5 + 0.5 * maps.b + 0.5 * grain.a));
    // A split is the part of the map that the age has passed, so it lengthens and widens.
    vec2 split = smoothstep(0.0, 0.2, 0.66 * age - vec2(grain.g, beside.g));

    vec3 oak = mix(vec3(0.27, 0.085, 0.018), vec3(0.5, 0.22, 0.055), grain.r);
    vec3 silver = mix(vec3(0.09, 0.055, 0.03), vec3(0.42, 0.33, 0.23), grain.r);
    Finish wood = matt(texture(baseColor, coordinates.xy).rgb * mix(oak, silver, faded) * (1.0 - 0.92 * split.x));
    wood.normal = normalize(wood.normal + alongChart(vec2(0.0, split.y - split.x + faded * (grain.r - beside.r))));
    wood.specular = vec3(0.3 * (1.0 - faded));
    wood.exponent = 60.0;
    wood.mirror = fresnel(0.04, wood.normal) * (1.0 - faded);
    wood.dullness = faded;
    color = finished(wood);
}
