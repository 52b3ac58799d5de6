#version 450
// Covers a triangle with a regular grid at the level of its finest edge. Along a coarser edge, the grid's points
// slide to that edge's own, so that the neighbour meets them; the triangles that this flattens draw nothing.
#include "surface.glsl"

layout(local_size_x = 32) in;

layout(set = 0, binding = 0) readonly buffer Corners { vec4 corners[]; };
layout(set = 0, binding = 1) writeonly buffer Vertices { vec4 vertices[]; };
layout(set = 0, binding = 2) writeonly buffer Indices { uint indices[]; };
layout(set = 0, binding = 3) buffer Counters { uint counters[]; };
const int INDEX_COUNT = 0, VERTEX_COUNT = 5;

shared uint firstVertex;
shared uint firstIndex;

Point cornerOf(uint index) {
    return Point(corners[3 * index], corners[3 * index + 1], corners[3 * index + 2]);
}

// The weights of an edge's ends at the nearest of its own points. The ends themselves must be exactly 0 and 1.
vec2 snapped(uint step, uint level, float ownLevel) {
    float own = round(float(step) * ownLevel / float(level));
    return own == 0.0 ? vec2(1.0, 0.0) : own == ownLevel ? vec2(0.0, 1.0) : vec2(ownLevel - own, own) / ownLevel;
}

uint vertexAt(uint column, uint row, uint level) {
    return firstVertex + row * (2 * level + 3 - row) / 2 + column;
}

void writeTriangle(uint number, uvec3 triangle) {
    for (int corner = 0; corner < 3; corner++) {
        indices[firstIndex + 3 * number + corner] = triangle[corner];
    }
}

void main() {
    uint triangle = gl_WorkGroupID.y * gl_NumWorkGroups.x + gl_WorkGroupID.x;
    if (9 * triangle >= corners.length()) {
        return;
    }
    Point a = cornerOf(3 * triangle);
    Point b = cornerOf(3 * triangle + 1);
    Point c = cornerOf(3 * triangle + 2);
    vec3 levels = vec3(edgeLevel(b.position.xyz, c.position.xyz), edgeLevel(c.position.xyz, a.position.xyz), edgeLevel(a.position.xyz, b.position.xyz));
    uint level = uint(max(max(levels.x, levels.y), levels.z));
    if (gl_LocalInvocationIndex == 0) {
        firstVertex = atomicAdd(counters[VERTEX_COUNT], (level + 1) * (level + 2) / 2);
        firstIndex = atomicAdd(counters[INDEX_COUNT], 3 * level * level);
    }
    barrier();

    for (uint place = gl_LocalInvocationIndex; place < (level + 1) * (level + 1); place += gl_WorkGroupSize.x) {
        uint column = place % (level + 1);
        uint row = place / (level + 1);
        if (column + row > level) {
            continue;
        }
        vec3 weights = vec3(level - column - row, column, row) / float(level);
        if (row == 0) {
            weights = vec3(snapped(column, level, levels.z), 0.0);
        } else if (column == 0) {
            weights = vec3(snapped(row, level, levels.y), 0.0).xzy;
        } else if (column + row == level) {
            weights = vec3(0.0, snapped(row, level, levels.x));
        }
        Point point = surfacePoint(a, b, c, weights);
        uint here = vertexAt(column, row, level);
        vertices[3 * here] = point.position;
        vertices[3 * here + 1] = point.normal;
        vertices[3 * here + 2] = point.color;

        uint above = vertexAt(column, row + 1, level);
        uint number = row * (2 * level - row) + 2 * column;
        if (column + row < level) {
            writeTriangle(number, uvec3(here, here + 1, above));
        }
        if (column + row + 1 < level) {
            writeTriangle(number + 1, uvec3(here + 1, above + 1, above));
        }
    }
}
