#ifndef OUTLINE_GLSL
#define OUTLINE_GLSL

// 1 within `width` pixels of the outline of a smooth surface, and 0 elsewhere. `facing` is N·V, which near
// an outline grows as the square root of the distance from it: so that distance is facing / (2 × slope).
float outline(float facing, float width) {
    float slope = length(vec2(dFdxFine(facing), dFdyFine(facing)));
    return clamp(width - max(facing, 0.0) / (2.0 * slope + 1e-6) + min(width, 0.5), 0.0, 1.0);
}

#endif
