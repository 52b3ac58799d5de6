#version 450
// A disc of directions, so that it is infinitely far away.
#include "pose.glsl"

const int SIDES = 32;

void main() {
    int corner = gl_VertexIndex % 3;
    float angle = 6.2831853 * float((gl_VertexIndex / 3 + corner / 2) % SIDES) / SIDES;
    vec2 around = corner == 0 ? vec2(0.0) : sun_radius * vec2(cos(angle), sin(angle));
    vec3 right = vec3(1.0, 0.0, 0.0);
    gl_Position = (model_to_clip * vec4(to_sun + right * around.x + cross(right, to_sun) * around.y, 0.0)).xyww;
    // Just inside the far plane, where rounding cannot clip it.
    gl_Position.z *= 0.999999;
}
