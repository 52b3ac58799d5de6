// Percentage-closer soft shadows. `slope` is how the receiver's own depth changes across the map; each tap is
// compared with that plane, or a wide filter would find the receiver to be its own blocker.

layout(set = 2, binding = 0) uniform sampler2D depths;
layout(set = 2, binding = 1) uniform sampler2DShadow comparedDepths;

// Evenly over a disc, on a golden-angle spiral that each pixel turns differently.
vec3 tapAround(vec3 point, vec2 slope, float radius, int index) {
    float turn = fract(52.982919 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    float angle = 2.3999632 * float(index) + 6.2831853 * turn;
    vec2 offset = radius * sqrt((float(index) + 0.5) / float(taps)) * vec2(cos(angle), sin(angle));
    return point + vec3(offset, dot(offset, slope));
}

float percentageCloser(vec3 point, vec2 slope, float radius) {
    float lit = 0.0;
    for (int index = 0; index < taps; index++) {
        lit += textureLod(comparedDepths, tapAround(point, slope, radius, index), 0.0);
    }
    return lit / float(taps);
}

float pcss(vec3 point, vec2 slope) {
    // Blockers are looked for up to the near plane, or three tenths of the way to the lamp.
    float receiver = aheadOfLamp(point.z);
    float widest = penumbra(max(near, 0.7 * receiver), receiver);
    // The sum of the blockers' gaps from the receiver, and their number.
    vec2 blockers = vec2(0.0);
    for (int index = 0; index <= taps; index++) {
        // The last tap is the middle itself, so that a thin shadow is not missed.
        vec3 tap = index < taps ? tapAround(point, slope, widest, index) : point;
        float stored = textureLod(depths, tap.xy, 0.0).r;
        blockers += stored < tap.z ? vec2(aheadOfLamp(tap.z) - aheadOfLamp(stored), 1.0) : vec2(0.0);
    }
    if (blockers.y == 0.0) {
        return 1.0;
    }
    return percentageCloser(point, slope, penumbra(receiver - blockers.x / blockers.y, receiver));
}
