#version 450
// The field is no distance, so the ray takes even steps until it is inside, and then bisects the last one.
#include "field.glsl"
#include "art/wax.glsl"

layout(location = 0) in vec3 lampPosition;
layout(location = 1) flat in vec3 lampEye;
layout(location = 0) out vec4 color;

void main() {
    vec3 direction = normalize(lampPosition - lampEye);
    vec3 nearPlanes = mix(GRID_GREATEST, GRID_LEAST, greaterThan(direction, vec3(0.0)));
    vec3 entries = (nearPlanes - lampEye) * sign(direction) / max(abs(direction), 1e-6);
    float along = max(max(entries.x, entries.y), max(entries.z, 0.0));
    // No way through the box is as long as 3, whatever a helper invocation may find.
    float end = min(distance(lampPosition, lampEye), along + 3.0);

    float stride = (GRID_GREATEST.y - GRID_LEAST.y) / float(steps);
    while (along < end && fieldAt(lampEye + direction * along) <= 0.0) {
        along += stride;
    }
    bool hits = along < end;
    for (int halving = 0; halving < 6 && hits; halving++) {
        stride *= 0.5;
        along += fieldAt(lampEye + direction * along) > 0.0 ? -stride : stride;
    }

    vec3 point = lampEye + direction * along;
    vec4 clip = model_to_clip * vec4(point, 1.0);
    gl_FragDepth = clamp(clip.z / clip.w, 0.0, 1.0);
    color = vec4(waxLight(point, normalAt(point)), 1.0);
    // Last, since Mesa 26.1 lavapipe crashes if it comes before the bisection.
    if (!hits) {
        discard;
    }
}
