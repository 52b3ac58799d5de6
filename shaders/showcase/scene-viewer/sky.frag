#version 450
#include "camera.glsl"
#include "environment.glsl"
#include "lib/color.glsl"
#include "scene.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Sines that bend one another's coordinates: about −1.7 to 1.7.
float billows(vec2 at) {
    float sum = 0.0;
    float strength = 1.0;
    for (int octave = 0; octave < 4; octave++) {
        at += 0.6 * sin(at.yx * 1.3);
        sum += strength * sin(at.x) * sin(at.y);
        at = mat2(1.6, 1.3, -1.3, 1.6) * at;
        strength *= 0.5;
    }
    return sum;
}

void main() {
    vec3 ray = normalize((clip_to_direction * vec4(uv * 2.0 - 1.0, 0.5, 1.0)).xyz);
    float density = billows(2.6 * ray.xz / (max(ray.y, 0.0) + 0.13) + vec2(0.04 * time, 0.0));
    float cover = smoothstep(0.2, 0.9, density) * smoothstep(0.0, 0.06, ray.y);
    vec3 light = mix(skyColor(ray), vec3(1.0, 0.88, 0.78), 0.85 * cover) + 6.0 * SUNLIGHT * pow(max(dot(ray, TO_SUN), 1e-4), 600.0);
    color = vec4(dither(tonemap(IMAGE_LIT ? backdrop(ray) : light), gl_FragCoord.xy), 1.0);
}
