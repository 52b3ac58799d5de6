#version 450
// Sees a triangle, at the even indices, with the far corners of its neighbours between them.
#include "extrusion.glsl"

layout(constant_id = 0) const bool HAS_CAPS = true;

layout(triangles_adjacency) in;
layout(triangle_strip, max_vertices = 15) out;

layout(location = 0) in vec3 points[];

bool isLit(vec3 a, vec3 b, vec3 c) {
    return dot(cross(b - a, c - a), light_position - a) > 0.0;
}

void emit(vec3 point, bool isAtInfinity) {
    gl_Position = volumeCorner(point, isAtInfinity);
    EmitVertex();
}

void main() {
    bool isFacing = isLit(points[0], points[2], points[4]);
    if (HAS_CAPS) {
        emit(points[0], !isFacing);
        emit(points[2], !isFacing);
        emit(points[4], !isFacing);
        EndPrimitive();
    }
    for (int corner = 0; corner < 6; corner += 2) {
        vec3 from = points[corner];
        vec3 to = points[(corner + 2) % 6];
        if (isFacing && !isLit(from, points[corner + 1], to)) {
            emit(to, false);
            emit(from, false);
            emit(to, true);
            emit(from, true);
            EndPrimitive();
        }
    }
}
