#version 450
// Fluted lamp glass over a reflector. It dims, yellows and fogs from the rim inwards.
#include "finish.glsl"

void main() {
    float age = worldAndAge.w;
    vec3 tint = texture(baseColor, coordinates.xy).rgb;
    vec4 worn = texture(wear, 3.0 * coordinates.zw);
    Finish lens = matt(vec3(0.0));
    float rim = length(lens.normal.xy);
    float fog = smoothstep(0.2, 0.75, age * (0.5 + 0.6 * worn.a + rim));

    // Flutes that are finer than the pixels are left out.
    vec2 phase = coordinates.zw * vec2(300.0, 150.0);
    vec2 flutes = sin(phase) * (1.0 - smoothstep(1.2, 3.0, fwidth(phase)));
    lens.diffuse = tint * fog * vec3(0.42, 0.35, 0.2) * (0.6 + 0.8 * worn.a) * (1.0 + 0.12 * flutes.x);
    lens.reflectionOffset = 0.3 * alongChart(flutes);
    lens.specular = vec3(1.5 - 1.4 * fog);
    lens.exponent = mix(200.0, 12.0, fog);
    lens.mirror = 0.2 - 0.15 * fog;
    lens.dullness = fog;

    float openness = texture(ambient, coordinates.xy).r;
    vec3 glow = tint * (1.0 - fog) * (1.0 - fog) * (0.3 + 2.2 * exp(-14.0 * rim * rim)) * (1.0 + 0.35 * flutes.x + 0.15 * flutes.y);
    color = shown(lens, openness, litAndMirrored(lens, openness) + glow);
}
