layout(constant_id = 0) const bool IS_FAR = false;
// Pixels along the side of a texel of the sums.
layout(constant_id = 1) const int CELL = 2;

layout(set = 0, binding = 0) uniform sampler2D picture;
layout(set = 0, binding = 1) uniform sampler2D circles;

// How far a circle is past what the sharp picture shows better.
float blurredShare(float circle) {
    return smoothstep(0.7 * CELL, 1.7 * CELL, circle);
}
