#version 450

layout(set = 0, binding = 0) uniform Patch {
    vec4 points[16];
    mat4 world_to_clip;
    vec3 eye;
};

layout(location = 0) in vec2 coordinates;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 world;
layout(location = 2) out vec3 surfaceNormal;
layout(location = 3) out vec3 toEye;

vec4 bernstein(float t) {
    float s = 1.0 - t;
    return vec4(s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
}

vec4 bernsteinSlope(float t) {
    float s = 1.0 - t;
    return 3.0 * vec4(-s * s, s * (s - 2.0 * t), t * (2.0 * s - t), t * t);
}

void main() {
    uv = coordinates;
    // Each row collapses to a point at u, and to its slope there; those are two curves in v.
    mat4x3 curve, curveOfSlopes;
    for (int row = 0; row < 4; row++) {
        mat4 controls = mat4(points[4 * row], points[4 * row + 1], points[4 * row + 2], points[4 * row + 3]);
        curve[row] = (controls * bernstein(uv.x)).xyz;
        curveOfSlopes[row] = (controls * bernsteinSlope(uv.x)).xyz;
    }
    world = curve * bernstein(uv.y);
    surfaceNormal = normalize(cross(curve * bernsteinSlope(uv.y), curveOfSlopes * bernstein(uv.y)));
    toEye = eye - world;
    gl_Position = world_to_clip * vec4(world, 1.0);
}
