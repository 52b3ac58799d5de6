layout(push_constant) uniform Push {
    vec3 to_light;
    float line_pixels;
    bool edge_mips;
};

// L·N, moved to 0..1, and E·N.
vec2 rampCoordinates(vec3 normal, vec3 toEye) {
    normal = normalize(normal);
    return vec2(dot(normal, to_light) * 0.5 + 0.5, dot(normal, normalize(toEye)));
}
