#version 450
// From within, the glowing liquid; from without, what the glass reflects.
#include "kit/scenery.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec3 heading = normalize(worldPosition - eye);
    float facing = abs(dot(smoothNormal(), heading));
    vec3 mirrored = reflect(heading, smoothNormal());
    float window = (1.0 - smoothstep(0.06, 0.1, abs(mirrored.x + 0.8))) * step(0.0, mirrored.z) + 0.3 * smoothstep(0.93, 0.97, mirrored.x);
    float rim = pow(max(1.0 - facing, 0.0), 3.0);
    vec3 liquid = tint * (0.15 + facing * facing) * (0.3 + 1.8 * exp(-1.2 * worldPosition.y));
    color = gl_FrontFacing ? vec4(0.2 * window + rim * (tint + 0.1), 0.05 + 0.4 * rim) : vec4(liquid, 1.0);
}
