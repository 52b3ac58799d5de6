// A point of a surface in model space, from a Mesh's attributes or from the waving patch.
#ifndef SURFACE_POINT_GLSL
#define SURFACE_POINT_GLSL
#include "lib/tangent_space.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 texCoord;
layout(location = 3) in vec4 tangent;

struct SurfacePoint {
    vec3 position;
    mat3 frame;
};

SurfacePoint meshPoint() {
    return SurfacePoint(position, tangentFrame(normal, tangent));
}

// One of the 16 control points of a sheet that faces +Z and ripples like a flag.
vec3 controlPoint(int column, int row, float time) {
    float wave = sin(1.9 * column + 0.9 * row - 1.1 * time) + 0.7 * sin(2.1 * row - 0.6 * column + 0.7 * time);
    return vec3(1.35 * (column / 1.5 - 1.0), 0.9 * (1.0 - row / 1.5) + 0.07 * wave, 0.26 * wave);
}

// The bicubic Bézier patch over those points, at `texCoord`.
SurfacePoint patchPoint(float time) {
    vec2 t = texCoord, s = 1.0 - t;
    vec2 weights[4] = vec2[](s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
    vec2 slopes[4] = vec2[](-s * s, s * (s - 2.0 * t), t * (2.0 * s - t), t * t);
    vec3 point = vec3(0.0), right = vec3(0.0), down = vec3(0.0);
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            vec3 control = controlPoint(column, row, time);
            point += weights[column].x * weights[row].y * control;
            right += slopes[column].x * weights[row].y * control;
            down += weights[column].x * slopes[row].y * control;
        }
    }
    return SurfacePoint(point, tangentFrame(normalize(cross(down, right)), vec4(normalize(right), 1.0)));
}

#endif
