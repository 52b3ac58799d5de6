#version 450
#include "kit/scenery.glsl"
#include "shadows/cascaded-shadows/push.glsl"
#include "daylight.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec3 direction = normalize(worldPosition - eye);
    float disc = smoothstep(0.9996, 0.9998, dot(direction, to_sun));
    color = vec4(dither(tonemap(skyColor(direction) + 8.0 * disc), gl_FragCoord.xy), 1.0);
}
