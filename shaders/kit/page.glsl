// For the page behind a subject of kit/stages/drawing.rs.

layout(push_constant) uniform Page {
    vec2 page_size;
};

layout(location = 0) in vec2 uv;

// From the middle of the picture, in picture heights.
vec2 pagePoint() {
    return (uv - 0.5) * page_size / page_size.y;
}

// How much of the pixel lies inside a shape, given the signed distance to it in picture heights.
float inside(float signedDistance) {
    return clamp(0.5 - signedDistance * page_size.y, 0.0, 1.0);
}

// A printer's screen of dots, whose radius is a share of their spacing.
float halftone(vec2 point, float spacing, float radius) {
    vec2 cell = fract(mat2(0.7071, 0.7071, -0.7071, 0.7071) * point / spacing) - 0.5;
    return inside((length(cell) - radius) * spacing) * smoothstep(0.0, 0.1, radius);
}
