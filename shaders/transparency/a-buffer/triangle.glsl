// The true triangle, which every vertex of its padded quad passes on. DIRECTION is `out` or `in`.

// (x, y, 1, 1/w) in pixels; or, behind the near plane, where dividing by w is not possible, (xw, yw, w, 1).
layout(location = 0) flat DIRECTION vec4 corners[3];
layout(location = 3) flat DIRECTION vec4 tints[3];
layout(location = 6) flat DIRECTION vec3 normals[3];
// Clip z of the three corners, each times the corner's last component.
layout(location = 9) flat DIRECTION vec3 clipZ;

// Twice the area between `pixel` and the edge from a to b. Nothing may be fused or reordered here: the
// neighbour that runs from b to a must get exactly the negative.
float edgeFunction(vec4 a, vec4 b, vec2 pixel) {
    precise vec2 toA = a.xy - pixel * a.z;
    precise vec2 toB = b.xy - pixel * b.z;
    precise float area = toA.x * toB.y - toA.y * toB.x;
    return area;
}
