#version 450
// Flip lacquer that oxidises, blisters and rusts.
#include "finish.glsl"
#include "corrosion.glsl"

void main() {
    vec4 base = texture(baseColor, coordinates.xy);
    vec4 maps = texture(ageing, coordinates.xy);
    Corrosion corrosion = corrode(maps);
    Finish paint = matt(base.rgb);
    paint.normal = normalize(paint.normal - 1.6 * alongChart(corrosion.slope));

    vec2 angles = vec2(dot(paint.normal, toLight()), dot(paint.normal, normalize(toLight() + toEye())));
    vec3 lacquer = textureLod(lacquerTable, angles, 0.0).rgb;
    float oxidised = smoothstep(0.08, 0.62, worldAndAge.w * (0.35 + maps.b));
    // Oxidised paint is chalky, and has lost its shift of colour.
    vec3 chalk = 0.55 * textureLod(lacquerTable, vec2(1.0, 0.82), 0.0).rgb + vec3(0.07, 0.075, 0.07);
    vec3 own = base.rgb * mix(vec3(0.5), vec3(0.45, 0.42, 0.35), oxidised);
    paint.diffuse = mix(own, base.rgb * mix(0.42 * lacquer, chalk, oxidised), base.a);
    paint.diffuse = mix(paint.diffuse, luminance(paint.diffuse) * vec3(1.35, 0.72, 0.28), 0.75 * corrosion.stain);
    paint.specular = 0.42 * lacquer * base.a * base.rgb * (1.0 - oxidised) + 0.04;
    paint.exponent = 14.0;
    // Gaps and hollows are painted black, and must not shine.
    paint.mirror = fresnel(0.06, paint.normal) * (1.0 - 0.75 * oxidised) * smoothstep(0.004, 0.012, luminance(base.rgb));
    corrosion.color *= 0.2 + 0.8 * min(2.0 * base.r, 1.0);
    paint.dullness = min(1.5 * oxidised, 1.0);
    color = finished(rusted(paint, corrosion));
}
