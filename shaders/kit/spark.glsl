layout(location = 0) in vec2 fromCenter;
layout(location = 1) flat in vec3 sparkColor;

// A hot core in a halo, to be added to the picture.
vec3 sparkGlow() {
    float squared = dot(fromCenter, fromCenter);
    float halo = max(1.0 - squared, 0.0);
    return sparkColor * 0.5 * halo * halo * halo + (sparkColor + 0.3 * length(sparkColor)) * 3.0 * exp(-22.0 * squared);
}
