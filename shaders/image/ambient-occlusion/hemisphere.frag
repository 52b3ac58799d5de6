#version 450
// SSAO: the share of some points above the surface that lie in front of the depth buffer.
#include "estimate.glsl"

const float GOLDEN_ANGLE = 2.3999632;

float openness(vec3 point, vec3 normal, vec2 jitter) {
    mat3 frame = frameAround(normal);
    int count = 8 * quality;
    float hidden = 0.0;
    for (int index = 0; index < count; index++) {
        // A spiral over the unit disc, lifted onto the hemisphere, has directions in proportion to their cosines.
        float squared = (float(index) + 0.5) / float(count);
        float angle = float(index) * GOLDEN_ANGLE + 2.0 * PI * jitter.x;
        vec3 direction = frame * vec3(sqrt(squared) * vec2(cos(angle), sin(angle)), sqrt(1.0 - squared));
        vec3 offset = direction * radius * fract(jitter.y + float(index) * 0.7548777);
        vec3 surface = toSurface(point, offset);
        // What is far in front hides the point from the eye, but is too far away to shade anything.
        bool isNear = surface.z < 2.0 * radius;
        hidden += float(surface.z > offset.z && isNear && risesFrom(normal, surface));
    }
    return 1.0 - hidden / float(count);
}
