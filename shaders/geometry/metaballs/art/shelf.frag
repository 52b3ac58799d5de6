#version 450
#include "kit/scenery.glsl"
#include "lib/color.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = scenerySurface();
    vec3 light = ambientLight(surface, vec3(0.03, 0.03, 0.06), vec3(0.02));
    light += vec3(0.9, 0.3, 0.7) * lampLight(surface, eye, vec3(0.0, 1.0, 0.2));
    light += vec3(0.05, 0.5, 0.9) * lampLight(surface, eye, vec3(-1.65, 0.7, 0.2));
    light += vec3(0.25, 0.4, 0.6) * lampLight(surface, eye, vec3(1.65, 0.7, 0.2));
    if (surface.gloss > 0.5) {
        // Spun aluminium: bands of the room around it.
        vec3 mirrored = reflect(normalize(surface.position - eye), surface.normal);
        vec3 sides = mix(vec3(0.02, 0.14, 0.2), vec3(0.3, 0.06, 0.12), 0.5 + 0.5 * mirrored.x) * mirrored.x * mirrored.x;
        light = 0.1 * light + 0.02 + sides + 0.55 * exp(-30.0 * (mirrored.x + 0.55) * (mirrored.x + 0.55)) * smoothstep(-0.2, 0.3, mirrored.z);
    }
    color = vec4(tonemap(light), 1.0);
}
