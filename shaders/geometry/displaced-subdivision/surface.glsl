// The fine surface over one coarse triangle. Two triangles must find the very same points along their shared edge,
// though each has its ends in another order. So every sum is symmetric in them, and `precise` keeps it that way.
#include "height.glsl"

const uint PN_TRIANGLES = 0, PHONG = 1;
layout(constant_id = 0) const uint SURFACE = PN_TRIANGLES;

struct Point {
    // w is how far it was displaced.
    vec4 position;
    vec4 normal;
    vec4 color;
};

// An edge's pieces, by the angle that a sphere around it spans. That depends on the edge alone, and not on its slant.
float edgeLevel(vec3 a, vec3 b) {
    precise float angle = distance(a, b) / max(distance(0.5 * (a + b), model_eye), 1e-3);
    return clamp(ceil(angle * pieces_per_radian), 1.0, most_level);
}

// The way from `to` into the tangent plane of `from`.
vec3 intoPlane(Point from, Point to) {
    precise vec3 way = dot(from.position.xyz - to.position.xyz, from.normal.xyz) * from.normal.xyz;
    return way;
}

// What one edge adds to the flat triangle. `u` and `v` are the weights of its ends, and `w` that of the third corner.
vec3 bulge(Point a, Point b, float u, float v, float w) {
    // Phong: the point is projected onto each corner's plane, and three quarters of their blend is taken. PN: an edge
    // has two control points, each in the plane of the nearer end, and the middle one stands half as far again as their mean.
    vec2 shares = SURFACE == PHONG ? vec2(0.75) : SURFACE == PN_TRIANGLES ? vec2(u, v) + 0.5 * w : vec2(0.0);
    precise vec3 offset = u * v * (shares.x * intoPlane(a, b) + shares.y * intoPlane(b, a));
    return offset;
}

vec4 blend(vec4 a, vec4 b, vec4 c, vec3 weights) {
    precise vec4 sum = weights.x * a + weights.y * b + weights.z * c;
    return sum;
}

Point surfacePoint(Point a, Point b, Point c, vec3 w) {
    precise vec3 curved = blend(a.position, b.position, c.position, w).xyz
        + (bulge(a, b, w.x, w.y, w.z) + bulge(b, c, w.y, w.z, w.x) + bulge(c, a, w.z, w.x, w.y));
    vec3 normal = normalize(blend(a.normal, b.normal, c.normal, w).xyz + 1e-9);
    vec3 at = curved * tiles;
    vec3 heights = vec3(textureLod(heightMap, at.yz, 0.0).r, textureLod(heightMap, at.zx, 0.0).r, textureLod(heightMap, at.xy, 0.0).r);
    float displacement = height * dot(heights, projectionWeights(normal));
    return Point(vec4(curved + normal * displacement, displacement), vec4(normal, 0.0), blend(a.color, b.color, c.color, w));
}
