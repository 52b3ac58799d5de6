#version 450
// Striped wallpaper above a skirting board.
#include "light.glsl"

void main() {
    float stripe = smoothstep(-0.15, 0.15, sin(40.0 * atan(world.z, world.x)));
    vec3 paper = mix(vec3(0.008, 0.028, 0.085), vec3(0.018, 0.05, 0.13), stripe);
    vec3 albedo = mix(vec3(0.09, 0.075, 0.07), paper, smoothstep(0.075, 0.08, world.y));
    float warmth = exp(-14.0 * (world.y - 0.33) * (world.y - 0.33));
    color = vec4(albedo * (0.35 + vec3(0.9, 0.55, 0.35) * warmth), 1.0);
}
