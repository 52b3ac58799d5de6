// What the three methods share. Each defines `openness`: 1 where nothing is in the way, and 0 where all is.
#include "screen.glsl"

const float PI = 3.14159265;

// `jitter` is two numbers in 0..1 that turn the samples and move them outwards.
float openness(vec3 point, vec3 normal, vec2 jitter);

// Two unit vectors across a third.
mat3 frameAround(vec3 axis) {
    vec3 across = normalize(cross(axis, abs(axis.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    return mat3(across, cross(axis, across), axis);
}

// From `point` to what the depth buffer shows in the direction of `point + offset`.
vec3 toSurface(vec3 point, vec3 offset) {
    return pointAt(pixelOf(point + offset)) - point;
}

// Whether a sample stands out of the pixel's own plane. One that lies in it, or nearly so on a faceted curve, can
// still seem to be a horizon, because it is the middle of a pixel and so a little beside the line of the march.
bool risesFrom(vec3 normal, vec3 surface) {
    return dot(surface, normal) > 0.05 * length(surface) + 1e-3;
}

// How far out a step lies. They crowd near the pixel, where small things matter.
float stepReach(int taken, float jitter) {
    float share = (float(taken) + jitter) / float(quality);
    return radius * share * (0.25 + 0.75 * share);
}

void main() {
    // Each of 4 × 4 pixels has its own sixteenth of both ranges, so that their mean is smooth.
    ivec2 own = ivec2(gl_FragCoord.xy);
    int place = (own.x % 4 * 4 + own.y % 4 * 9) % 16;
    vec2 jitter = (vec2(place, place * 7 % 16) + 0.5) / 16.0;
    ivec2 pixel = own * stride;
    color = vec4(clamp(openness(pointAt(pixel), normalAt(pixel), jitter), 0.0, 2.0));
}
