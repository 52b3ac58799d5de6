#version 450
// HBAO: in eight directions across the screen, each rise of the horizon hides a further band of the sky. Heights
// are sines of the angle from the screen's plane towards the eye, in which equal bands have equal solid angles.
#include "estimate.glsl"

const int DIRECTIONS = 8;

float openness(vec3 point, vec3 normal, vec2 jitter) {
    mat3 frame = frameAround(-normalize(point));
    float hidden = 0.0;
    for (int index = 0; index < DIRECTIONS; index++) {
        float angle = 2.0 * PI * (float(index) + jitter.x) / float(DIRECTIONS);
        vec3 direction = frame * vec3(cos(angle), sin(angle), 0.0);
        // The horizon starts at the surface's own tangent.
        float highest = -normalize(vec2(dot(normal, direction), max(dot(normal, frame[2]), 1e-3))).x;
        for (int taken = 0; taken < quality; taken++) {
            vec3 surface = toSurface(point, direction * stepReach(taken, jitter.y));
            float away = max(length(surface), 1e-4);
            float height = dot(surface, frame[2]) / away;
            float nearness = 1.0 - away * away / (radius * radius);
            if (height > highest && nearness > 0.0 && risesFrom(normal, surface)) {
                hidden += (height - highest) * nearness;
                highest = height;
            }
        }
    }
    return 1.0 - hidden / float(DIRECTIONS);
}
