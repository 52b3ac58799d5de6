// Lengths are in cells, and y runs down. The grid is staggered: a velocity texel holds the flow through its cell's
// left face in x, and that through its top face in y. All else belongs to the cell's middle.
layout(push_constant) uniform Push {
    vec2 grid;
    vec2 in_view;
    vec2 pointer;
    vec2 stroke;
    float time;
    float time_step;
    float wind;
    float buoyancy;
    float confinement;
    float obstacle;
    uint view;
};

layout(set = 0, binding = 0) uniform sampler2D first;
layout(set = 0, binding = 1) uniform sampler2D second;
layout(set = 0, binding = 2) uniform sampler2D third;

const ivec2 X = ivec2(1, 0);
const ivec2 Y = ivec2(0, 1);

vec4 fetch(sampler2D field, ivec2 texel) {
    return texelFetch(field, clamp(texel, ivec2(0), textureSize(field, 0) - 1), 0);
}

// `at` is in texels from the middle of the first. Samplers' weights have only 8 bits, and would make smoke creep.
vec4 bilinear(sampler2D field, vec2 at) {
    ivec2 texel = ivec2(floor(at));
    vec2 share = at - floor(at);
    return mix(mix(fetch(field, texel), fetch(field, texel + X), share.x), mix(fetch(field, texel + Y), fetch(field, texel + X + Y), share.x), share.y);
}

// Catmull-Rom, which blurs far less. It is held between the two middle values, or it would overshoot without bound.
vec4 cubic(vec4 a, vec4 b, vec4 c, vec4 d, float t) {
    vec4 curve = b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)));
    return clamp(curve, min(b, c), max(b, c));
}

vec4 cubicRow(sampler2D field, ivec2 texel, float t) {
    return cubic(fetch(field, texel - X), fetch(field, texel), fetch(field, texel + X), fetch(field, texel + 2 * X), t);
}

vec4 bicubic(sampler2D field, vec2 at) {
    ivec2 texel = ivec2(floor(at));
    vec2 t = at - floor(at);
    return cubic(cubicRow(field, texel - Y, t.x), cubicRow(field, texel, t.x), cubicRow(field, texel + Y, t.x), cubicRow(field, texel + 2 * Y, t.x), t.y);
}

vec2 velocityAt(sampler2D velocity, vec2 point) {
    return vec2(bilinear(velocity, point - vec2(0.0, 0.5)).x, bilinear(velocity, point - vec2(0.5, 0.0)).y);
}

// Negative within the post.
float toObstacle(vec2 point) {
    return distance(point, vec2(0.27, 0.51) * grid) - obstacle;
}

bool isSolid(ivec2 cell) {
    return toObstacle(vec2(cell) + 0.5) < 0.0;
}

// 0 for each of the cell's two faces that touches the post, and else 1.
vec2 openFaces(ivec2 cell) {
    return vec2(!isSolid(cell - X), !isSolid(cell - Y)) * float(!isSolid(cell));
}

float divergenceOf(sampler2D velocity, ivec2 cell) {
    vec2 own = fetch(velocity, cell).xy;
    return fetch(velocity, cell + X).x - own.x + fetch(velocity, cell + Y).y - own.y;
}

// The weights of the neighbours to the left, above, to the right and below in the pressure's equation. The outermost
// cells have none, so their pressure stays 0 and air passes freely.
vec4 neighbourWeights(ivec2 cell) {
    bool isInner = all(greaterThan(cell, ivec2(0))) && all(lessThan(cell, ivec2(grid) - 1));
    return vec4(openFaces(cell), openFaces(cell + X).x, openFaces(cell + Y).y) * float(isInner);
}

// One Jacobi iteration: the pressure that would cancel the cell's divergence, if its neighbours' stayed as they are.
float relaxed(vec4 neighbours, vec4 weights, float divergence) {
    float total = dot(weights, vec4(1.0));
    return total > 0.0 ? (dot(neighbours, weights) - divergence) / total : 0.0;
}
