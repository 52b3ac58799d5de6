// The camera, and the arithmetic on its matrices. Matrices are column after column. The eye looks along -Z; in clip
// space y points down, and depth runs from 0 (near) to 1 (far).
//
// Each sum is in the order that vkfx has, so that both round alike and draw the same pixels.
#ifndef VKFX_CAMERA_H
#define VKFX_CAMERA_H

#include <stdint.h>

#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#endif

typedef struct { float x, y; } VkfxVec2;
typedef struct { float x, y, z; } VkfxVec3;
typedef struct { float x, y, z, w; } VkfxVec4;
typedef struct { float m[16]; } VkfxMat4;

// An eye that circles a target. Angles are in degrees.
typedef struct {
    float yaw;   // 0 puts the eye on the +Z side, 90 on the +X side
    float pitch; // positive looks down
    float distance;
    VkfxVec3 target;
    float fov; // vertical; it widens in a picture narrower than 3:2
    float near_plane, far_plane;
} VkfxOrbit;

typedef struct {
    VkfxMat4 view;            // world to eye space
    VkfxMat4 projection;      // eye to clip space
    VkfxMat4 view_projection; // world to clip space
    VkfxVec3 eye;
    VkfxOrbit orbit; // all 0 unless it comes from vkfx_orbit_camera
} VkfxCamera;

// ---- What <math.h> has, so that nothing needs -lm. Each works in double precision, and is rounded once.

static inline float vkfx_min(float a, float b) { return a < b ? a : b; }
static inline float vkfx_max(float a, float b) { return a > b ? a : b; }
static inline float vkfx_abs(float x) { return x < 0 ? -x : x; }

// Newton's method, which falls towards the root from above.
static inline double vkfx_sqrt(double x)
{
    double root = x > 1 ? x : 1;
    while (x > 0 && 0.5 * (root + x / root) < root) root = 0.5 * (root + x / root);
    return x > 0 ? root : 0;
}

// The sine of `angle` plus some quarter turns, by Taylor's series around the nearest quarter turn.
static inline double vkfx_turned_sine(double angle, int quarters)
{
    long nearest = (long)(angle / 1.5707963267948966 + (angle < 0 ? -0.5 : 0.5));
    // pi / 2 in two parts; the first is short enough for its product to be exact.
    double x = angle - (double)nearest * 1.57079632673412561417 - (double)nearest * 6.07710050650619224932e-11;
    int quadrant = (int)((nearest % 4 + 4 + quarters) % 4);
    double term = quadrant % 2 ? 1 : x, sum = 0;
    for (int power = quadrant % 2 ? 0 : 1; power < 24; power += 2) {
        sum += term;
        term *= -x * x / ((power + 1) * (power + 2));
    }
    return quadrant < 2 ? sum : -sum;
}

static inline float vkfx_sin(float angle) { return (float)vkfx_turned_sine(angle, 0); }
static inline float vkfx_cos(float angle) { return (float)vkfx_turned_sine(angle, 1); }
static inline float vkfx_tan(float angle) { return (float)(vkfx_turned_sine(angle, 0) / vkfx_turned_sine(angle, 1)); }

// Halves the angle three times, so that the series is short.
static inline float vkfx_atan(float slope)
{
    double x = slope, sum = 0;
    for (int i = 0; i < 3; i++) x /= 1 + vkfx_sqrt(1 + x * x);
    double term = x;
    for (int power = 1; power < 28; power += 2) {
        sum += term / power;
        term *= -x * x;
    }
    return (float)(8 * sum);
}

// ---- Vectors

static inline VkfxVec3 vkfx_vec3(float x, float y, float z)
{
    VkfxVec3 v = {x, y, z};
    return v;
}

static inline VkfxVec3 vkfx_add(VkfxVec3 a, VkfxVec3 b) { return vkfx_vec3(a.x + b.x, a.y + b.y, a.z + b.z); }
static inline VkfxVec3 vkfx_scale(VkfxVec3 v, float by) { return vkfx_vec3(v.x * by, v.y * by, v.z * by); }
static inline float vkfx_dot(VkfxVec3 a, VkfxVec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline VkfxVec3 vkfx_normalize(VkfxVec3 v) { return vkfx_scale(v, 1 / (float)vkfx_sqrt(vkfx_dot(v, v))); }

static inline VkfxVec3 vkfx_cross(VkfxVec3 a, VkfxVec3 b)
{
    return vkfx_vec3(a.y * b.z - b.y * a.z, a.z * b.x - b.z * a.x, a.x * b.y - b.x * a.y);
}

// Turns `v` by a unit quaternion.
static inline VkfxVec3 vkfx_rotate(VkfxVec4 turn, VkfxVec3 v)
{
    VkfxVec3 axis = {turn.x, turn.y, turn.z};
    VkfxVec3 kept = vkfx_scale(v, turn.w * turn.w - vkfx_dot(axis, axis));
    VkfxVec3 along = vkfx_scale(axis, vkfx_dot(v, axis) * 2);
    return vkfx_add(vkfx_add(kept, along), vkfx_scale(vkfx_cross(axis, v), turn.w * 2));
}

// ---- Matrices

static inline float vkfx_row_times(const VkfxMat4 *a, int row, float x, float y, float z, float w)
{
    return a->m[row] * x + a->m[4 + row] * y + a->m[8 + row] * z + a->m[12 + row] * w;
}

static inline VkfxVec4 vkfx_transform(VkfxMat4 a, VkfxVec4 v)
{
    VkfxVec4 result = {vkfx_row_times(&a, 0, v.x, v.y, v.z, v.w), vkfx_row_times(&a, 1, v.x, v.y, v.z, v.w),
                       vkfx_row_times(&a, 2, v.x, v.y, v.z, v.w), vkfx_row_times(&a, 3, v.x, v.y, v.z, v.w)};
    return result;
}

static inline VkfxVec3 vkfx_transform_point(VkfxMat4 a, VkfxVec3 v)
{
    VkfxVec4 point = {v.x, v.y, v.z, 1}, moved = vkfx_transform(a, point);
    return vkfx_vec3(moved.x, moved.y, moved.z);
}

static inline VkfxVec3 vkfx_transform_direction(VkfxMat4 a, VkfxVec3 v)
{
    VkfxVec4 direction = {v.x, v.y, v.z, 0}, turned = vkfx_transform(a, direction);
    return vkfx_vec3(turned.x, turned.y, turned.z);
}

static inline VkfxMat4 vkfx_multiply(VkfxMat4 a, VkfxMat4 b)
{
    VkfxMat4 product;
    for (int i = 0; i < 16; i++) {
        const float *column = &b.m[i / 4 * 4];
        product.m[i] = vkfx_row_times(&a, i % 4, column[0], column[1], column[2], column[3]);
    }
    return product;
}

static inline VkfxMat4 vkfx_transpose(VkfxMat4 a)
{
    VkfxMat4 turned;
    for (int i = 0; i < 16; i++) turned.m[i] = a.m[i % 4 * 4 + i / 4];
    return turned;
}

static inline VkfxMat4 vkfx_negate(VkfxMat4 a)
{
    for (int i = 0; i < 16; i++) a.m[i] = -a.m[i];
    return a;
}

// The upper left 3x3, without the translation.
static inline VkfxMat4 vkfx_rotation(VkfxMat4 a)
{
    a.m[3] = a.m[7] = a.m[11] = a.m[12] = a.m[13] = a.m[14] = 0;
    a.m[15] = 1;
    return a;
}

// By Cramer's rule: each cofactor, transposed, over the determinant.
static inline VkfxMat4 vkfx_inverse(VkfxMat4 a)
{
    static const int others[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    VkfxMat4 inverse;
    for (int i = 0; i < 16; i++) {
        const int *row = others[i / 4], *column = others[i % 4];
        const float *p = &a.m[4 * column[0]], *q = &a.m[4 * column[1]], *r = &a.m[4 * column[2]];
        float minor = p[row[0]] * (q[row[1]] * r[row[2]] - r[row[1]] * q[row[2]]) -
                      p[row[1]] * (q[row[0]] * r[row[2]] - r[row[0]] * q[row[2]]) +
                      p[row[2]] * (q[row[0]] * r[row[1]] - r[row[0]] * q[row[1]]);
        inverse.m[i] = (i / 4 + i % 4) % 2 ? -minor : minor;
    }
    const float *c = inverse.m;
    float per_determinant = 1 / ((a.m[0] * c[0] + a.m[2] * c[8]) + (a.m[1] * c[4] + a.m[3] * c[12]));
    for (int i = 0; i < 16; i++) inverse.m[i] *= per_determinant;
    return inverse;
}

// From gl_FragCoord to clip space.
static inline VkfxMat4 vkfx_pixel_to_clip(int32_t width, int32_t height)
{
    VkfxMat4 matrix = {{2.0f / (float)width, 0, 0, 0, 0, 2.0f / (float)height, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1}};
    return matrix;
}

// Where the demo multiplies in another order, `rounding` is what that changes in the exported frame. An engine can
// drop it.
static inline VkfxMat4 vkfx_rounded_mat4(VkfxMat4 a, VkfxMat4 rounding)
{
    for (int i = 0; i < 16; i++) a.m[i] += rounding.m[i];
    return a;
}

static inline VkfxVec4 vkfx_rounded_vec4(VkfxVec4 v, VkfxVec4 rounding)
{
    VkfxVec4 sum = {v.x + rounding.x, v.y + rounding.y, v.z + rounding.z, v.w + rounding.w};
    return sum;
}

static inline VkfxVec3 vkfx_rounded_vec3(VkfxVec3 v, VkfxVec3 rounding) { return vkfx_add(v, rounding); }

// ---- Cameras

// A camera from your own matrices.
static inline VkfxCamera vkfx_camera(VkfxMat4 view, VkfxMat4 projection)
{
    VkfxMat4 eye_to_world = vkfx_inverse(view);
    VkfxVec3 eye = {eye_to_world.m[12], eye_to_world.m[13], eye_to_world.m[14]};
    VkfxCamera camera = {view, projection, vkfx_multiply(projection, view), eye, {0, 0, 0, {0, 0, 0}, 0, 0, 0}};
    return camera;
}

static inline VkfxMat4 vkfx_look_at(VkfxVec3 eye, VkfxVec3 target, VkfxVec3 up)
{
    VkfxVec3 ahead = vkfx_normalize(vkfx_add(target, vkfx_scale(eye, -1)));
    VkfxVec3 right = vkfx_normalize(vkfx_cross(ahead, up));
    VkfxVec3 above = vkfx_cross(right, ahead);
    VkfxMat4 view = {{
        right.x, above.x, -ahead.x, 0,
        right.y, above.y, -ahead.y, 0,
        right.z, above.z, -ahead.z, 0,
        -vkfx_dot(eye, right), -vkfx_dot(eye, above), vkfx_dot(eye, ahead), 1,
    }};
    return view;
}

// `fov` is vertical, in radians.
static inline VkfxMat4 vkfx_perspective(float fov, float aspect, float near_plane, float far_plane)
{
    float focal_length = vkfx_cos(0.5f * fov) / vkfx_sin(0.5f * fov);
    float per_depth = 1 / (far_plane - near_plane);
    VkfxMat4 projection = {{
        focal_length / aspect, 0, 0, 0,
        0, -focal_length, 0, 0,
        0, 0, -far_plane * per_depth, -1,
        0, 0, -near_plane * far_plane * per_depth, 0,
    }};
    return projection;
}

// The camera of vkfx, for a picture of this size.
static inline VkfxCamera vkfx_orbit_camera(VkfxOrbit orbit, uint32_t width, uint32_t height)
{
    const float per_degree = 3.14159265f / 180;
    float yaw = 0.5f * (orbit.yaw * per_degree), pitch = -0.5f * (orbit.pitch * per_degree);
    VkfxVec4 turn = {vkfx_cos(yaw) * vkfx_sin(pitch), vkfx_sin(yaw) * vkfx_cos(pitch),
                     -vkfx_sin(yaw) * vkfx_sin(pitch), vkfx_cos(yaw) * vkfx_cos(pitch)};
    VkfxVec3 eye = vkfx_add(orbit.target, vkfx_scale(vkfx_rotate(turn, vkfx_vec3(0, 0, 1)), orbit.distance));
    VkfxMat4 view = vkfx_look_at(eye, orbit.target, vkfx_rotate(turn, vkfx_vec3(0, 1, 0)));

    float aspect = (float)width / (float)height;
    float fov = 2 * vkfx_atan(vkfx_tan(orbit.fov * per_degree / 2) * vkfx_max(1.5f / aspect, 1));
    VkfxCamera camera = vkfx_camera(view, vkfx_perspective(fov, aspect, orbit.near_plane, orbit.far_plane));
    camera.orbit = orbit;
    return camera;
}

#endif
