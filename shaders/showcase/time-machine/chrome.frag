#version 450
// A mirror that clouds, comes up in welts, and rusts.
#include "finish.glsl"
#include "corrosion.glsl"

void main() {
    float age = worldAndAge.w;
    vec4 maps = texture(ageing, coordinates.xy);
    Corrosion corrosion = corrode(maps + vec4(0.11, 0.0, 0.0, 0.3));
    float grime = smoothstep(0.15, 0.9, age * (0.4 + 1.2 * texture(wear, coordinates.zw).a));

    Finish chrome = matt(mix(mix(vec3(0.02), 0.45 * DUST, grime), corrosion.color, 0.5 * corrosion.stain));
    vec3 welts = alongChart(corrosion.slope);
    // The reflection is only shifted by the bumps, which is cheaper than reflecting about them.
    chrome.reflectionOffset = -3.0 * welts;
    chrome.normal = normalize(chrome.normal - corrosion.light * welts);
    chrome.specular = vec3(2.0 - 1.6 * grime);
    chrome.exponent = mix(300.0, 30.0, grime);
    chrome.mirror = 0.8 - 0.42 * grime - 0.22 * corrosion.stain;
    chrome.dullness = grime;
    color = finished(rusted(chrome, corrosion));
}
