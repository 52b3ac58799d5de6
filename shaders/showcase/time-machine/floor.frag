#version 450
// Chequered tiles that crack and go under dust, with the truck's baked shade on them.
#include "finish.glsl"

const float AMBIENT_REACH = 5.0;

void main() {
    vec2 ground = coordinates.xy;
    vec4 worn = texture(wear, 0.21 * ground);
    // A square wave along each diagonal, filtered over the pixel.
    vec2 tiles = mat2(1.0, 1.0, -1.0, 1.0) * ground * 0.55;
    vec2 waves = clamp((abs(fract(tiles) - 0.5) - 0.25) / (fwidth(tiles) + 1e-4), -0.5, 0.5);
    vec3 albedo = mix(vec3(0.018, 0.019, 0.024), vec3(0.25, 0.225, 0.19), 0.5 + 2.0 * waves.x * waves.y) * (0.85 + 0.3 * worn.a);

    albedo = mix(albedo, 0.42 * DUST * (0.5 + worn.a), 0.9 * smoothstep(0.15, 0.85, age * (0.25 + 1.1 * worn.a)));
    albedo *= 1.0 - 0.8 * (1.0 - smoothstep(0.0, 0.14, worn.b)) * smoothstep(0.0, 0.2, age - 1.25 * worn.a);
    float openness = textureLod(floorAmbient, 0.5 + 0.5 * ground / AMBIENT_REACH, 0.0).r;
    // Rust and oil run off the truck.
    albedo *= mix(vec3(1.0), vec3(0.6, 0.38, 0.24), smoothstep(0.5, 1.0, age) * smoothstep(0.1, 0.6, 1.25 - openness - 0.6 * worn.a));

    Finish tile = matt(albedo);
    float away = dot(ground, ground);
    color = shown(tile, openness, lit(tile, openness * openness * 0.9 / (1.0 + 0.05 * away)) * exp(-0.006 * away));
}
