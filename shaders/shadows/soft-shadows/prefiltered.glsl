// From the blurred map, the most light that could reach a depth. Each is an upper bound, and so can leak.

layout(set = 2, binding = 2) uniform sampler2D momentMap;

vec4 momentsAt(vec2 uv) {
    int size = textureSize(momentMap, 0).x;
    vec2 at = uv * float(size) - 0.5;
    vec4 sum = vec4(0.0);
    for (int corner = 0; corner < 4; corner++) {
        vec2 texel = floor(at) + vec2(corner % 2, corner / 2);
        vec2 weights = 1.0 - abs(texel - at);
        sum += weights.x * weights.y * texelFetch(momentMap, clamp(ivec2(texel), 0, size - 1), 0);
    }
    return sum;
}

// The one-sided Chebyshev inequality.
float byVariance(vec2 moments, float z) {
    float variance = max(moments.y - moments.x * moments.x, 2e-6);
    float behind = max(z - moments.x, 0.0);
    return variance / (variance + behind * behind);
}

// The weight at `own`, if depths at just three places are to have the first two moments `b`.
float weightAt(float own, float second, float third, vec2 b) {
    return (b.y - b.x * (second + third) + second * third) / ((own - second) * (own - third));
}

// Exactly one distribution over `z` and two more depths has these four moments. Those in front of `z` are the shadow.
float byMoments(vec4 moments, float z) {
    // A little of a wide distribution is mixed in, so that rounding cannot leave moments that nothing has.
    vec4 b = mix(moments, vec4(0.0, 0.375, 0.0, 0.375), 1e-5);
    // Solves [1 b1 b2; b1 b2 b3; b2 b3 b4] c = (1, z, z²) by elimination. The two depths are the roots of c.
    float variance = b.y - b.x * b.x;
    float skew = (b.z - b.x * b.y) / variance;
    float rest = b.w - b.y * b.y - skew * skew * variance;
    float c2 = (z * z - b.y - skew * (z - b.x)) / rest;
    float c1 = (z - b.x) / variance - skew * c2;
    float c0 = 1.0 - c1 * b.x - c2 * b.y;
    float middle = -0.5 * c1 / c2;
    float spread = sqrt(max(middle * middle - c0 / c2, 0.0));
    float nearer = middle - spread;
    float farther = middle + spread;
    if (farther < z) {
        return weightAt(z, nearer, farther, b.xy);
    }
    return nearer < z ? 1.0 - weightAt(nearer, z, farther, b.xy) : 1.0;
}

float prefiltered(vec3 point) {
    vec4 moments = momentsAt(point.xy);
    float depth = linearDepth(point.z) - 0.001;
    float lit = METHOD == EXPONENTIAL ? moments.x * exp(-exponent * depth)
        : METHOD == VARIANCE ? byVariance(moments.xy, 2.0 * depth - 1.0)
        : byMoments(moments, 2.0 * depth - 1.0);
    return clamp((lit - leak_cut) / (1.0 - leak_cut), 0.0, 1.0);
}
