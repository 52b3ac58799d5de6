#version 450
#include "kit/paint.glsl"
#include "kit/sea.glsl"
#include "lib/color.glsl"
#include "water.glsl"

layout(set = 0, binding = 1) uniform sampler2D causticMap;

layout(location = 0) in vec3 fromEye;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec3 albedo;
layout(location = 3) in vec4 causticCoordinates;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(worldNormal);
    float range = length(fromEye);
    vec3 ray = fromEye / range;

    // Two layers slide over each other, so the net changes shape as it moves.
    vec3 net = 0.6 * texture(causticMap, causticCoordinates.xy).rgb + 0.4 * texture(causticMap, causticCoordinates.zw).rgb;
    vec3 caustics = caustic_strength * max(normal.y, 0.0) * net * sqrt(net);

    vec3 ambient = mix(vec3(0.25, 0.45, 0.5), vec3(0.17, 0.36, 0.5) * (1.0 + gloss), normal.y * 0.5 + 0.5);
    vec3 light = albedo * modelColor() * (ambient + caustics * mix(vec3(0.15, 0.27, 0.25), vec3(1.3, 1.45, 1.3), gloss));
    // Wet skin mirrors the bright surface overhead.
    vec3 mirrored = reflect(ray, normal);
    float grazing = 1.0 - min(abs(dot(ray, normal)), 1.0);
    light += gloss * (0.05 + 0.5 * grazing * grazing * grazing) * (seaColor(mirrored) + 2.0 * smoothstep(0.75, 0.95, mirrored.y));

    // Water takes the red first.
    vec3 clear = exp(-range * (vec3(0.1, 0.03, 0.03) + 0.014 * range));
    color = vec4(caustics_only != 0 ? caustics * 0.25 : tonemap(mix(seaColor(ray), light, clear)), 1.0);
    cutOutModel();
}
