#version 450
// GTAO: cuts the hemisphere into slices through the line of sight, finds both horizons in each, and integrates
// the cosine between them exactly. Angles are measured from the direction to the eye.
#include "estimate.glsl"

const int SLICES = 4;

// The angle to the horizon along `direction`. With nothing in the way it is `open`, that of the surface itself.
float horizon(vec3 point, vec3 normal, vec3 direction, float open, float jitter) {
    float lowest = cos(open);
    float highest = lowest;
    for (int taken = 0; taken < quality; taken++) {
        vec3 surface = toSurface(point, direction * 1.25 * stepReach(taken, jitter));
        float away = length(surface);
        // A horizon fades over a further quarter of the radius, so that nothing pops.
        float weight = risesFrom(normal, surface) ? clamp(5.0 - 4.0 * away / radius, 0.0, 1.0) : 0.0;
        float cosine = -dot(surface, normalize(point)) / max(away, 1e-4);
        highest = max(highest, mix(lowest, cosine, weight));
    }
    return acos(clamp(highest, -1.0, 1.0));
}

// The integral of cos(θ − tilt) sin θ from the eye's direction to the horizon.
float arc(float angle, float tilt) {
    return 0.25 * (cos(tilt) - cos(2.0 * angle - tilt) + 2.0 * angle * sin(tilt));
}

float openness(vec3 point, vec3 normal, vec2 jitter) {
    mat3 frame = frameAround(-normalize(point));
    float sum = 0.0;
    for (int slice = 0; slice < SLICES; slice++) {
        float angle = PI * (float(slice) + jitter.x) / float(SLICES);
        vec3 direction = frame * vec3(cos(angle), sin(angle), 0.0);
        // The normal within the slice: its length weighs the slice, and it leans by `tilt`.
        vec2 projected = vec2(dot(normal, direction), max(dot(normal, frame[2]), 1e-3));
        float tilt = atan(projected.x, projected.y);
        float ahead = horizon(point, normal, direction, 0.5 * PI + tilt, jitter.y);
        float behind = horizon(point, normal, -direction, 0.5 * PI - tilt, jitter.y);
        sum += length(projected) * (arc(ahead, tilt) + arc(behind, -tilt));
    }
    return sum / float(SLICES);
}
