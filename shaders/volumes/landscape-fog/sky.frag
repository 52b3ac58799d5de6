#version 450
#include "lib/color.glsl"
#include "scene.glsl"

layout(location = 0) in vec3 ray;
layout(location = 0) out vec4 color;

void main() {
    float rise = max(normalize(ray).y + 0.04, 0.0);
    vec3 sky = mix(HAZE, vec3(0.95, 0.68, 0.58), smoothstep(0.0, 0.07, rise));
    sky = mix(sky, vec3(0.16, 0.3, 0.62), smoothstep(0.03, 0.3, rise));
    sky = dither(tonemap(sky), gl_FragCoord.xy);
    color = vec4(view == VIEW_DEPTH_FOG ? vec3(1.0) : view == VIEW_VALLEY_FOG ? vec3(0.0) : sky, 1.0);
}
