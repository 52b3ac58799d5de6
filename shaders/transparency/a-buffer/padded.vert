#version 450
// Draws each triangle as a slightly larger quad, so that it covers every sample of every pixel whose
// centre it covers. Core Vulkan cannot turn multisample rasterisation off, and a pixel that reached only some
// samples would break the routing. padded.frag trims the quad back to the true triangle.
#include "kit/glass.glsl"
#include "kit/paint_vertex.glsl"
#define DIRECTION out
#include "triangle.glsl"

// From a pixel's centre to its farthest sample, and a little for the rasteriser's rounding.
layout(constant_id = 0) const float PADDING = 0.8;

// A triangle lower than this many paddings is padded as a rectangle: its trapezoid would be longer than that.
const float THIN = 4.0;
// In pixels. Farther out, a float is too coarse for a padding of half a pixel, and the quad may leave the guard band.
const float FARTHEST_CORNER = 8192.0;

struct GlassVertex {
    vec3 position;
    uvec2 normal;
    uvec2 tint;
};

layout(set = 0, binding = 1) readonly buffer Vertices { GlassVertex vertices[]; };
layout(set = 0, binding = 2) readonly buffer Indices { uint indices[]; };

#ifdef MODEL_MAPS
layout(set = 0, binding = 3) readonly buffer Coordinates {
    vec2 coordinates[];
};
// From the first corner's texture coordinates to those of the other two.
layout(location = 13) flat out vec4 coordinateSteps;
#endif

// A corner of a trapezoid that stands on the longest edge, or of a rectangle if the triangle is thin.
vec2 padded(vec2 a, vec2 b, vec2 c, vec2 side) {
    vec3 lengths = vec3(distance(a, b), distance(b, c), distance(c, a));
    float base = max(lengths.x, max(lengths.y, lengths.z));
    vec2 start = base == lengths.x ? a : base == lengths.y ? b : c;
    vec2 end = base == lengths.x ? b : base == lengths.y ? c : a;
    vec2 apex = base == lengths.x ? c : base == lengths.y ? a : b;
    vec2 along = (end - start) / base;
    vec2 up = vec2(-along.y, along.x);
    vec2 tip = vec2(dot(apex - start, along), dot(apex - start, up));

    float x = side.x < 0.0 ? 0.0 : base;
    if (tip.y > THIN * PADDING) {
        x = side.y < 0.0 ? x + (x - tip.x) * 2.0 * PADDING / tip.y : tip.x;
    }
    return start + along * (x + side.x * PADDING) + up * (max(side.y, 0.0) * tip.y + side.y * PADDING);
}

// The bounds of the part in front of the near plane: least x and y, then the greatest negated.
vec4 visibleBounds(vec4 clips[3]) {
    vec4 bounds = vec4(1e9);
    for (int i = 0; i < 3; i++) {
        vec4 from = clips[i];
        vec4 to = clips[(i + 1) % 3];
        if (from.z >= 0.0) {
            bounds = min(bounds, vec4(snapToSubpixel(from), -snapToSubpixel(from)));
        }
        if ((from.z < 0.0) != (to.z < 0.0)) {
            vec2 crossing = snapToSubpixel(mix(from, to, from.z / (from.z - to.z)));
            bounds = min(bounds, vec4(crossing, -crossing) - 1.0);
        }
    }
    return max(bounds, vec4(0.0, 0.0, -size));
}

void main() {
    uint first = 3 * (gl_VertexIndex / 4);
    int corner = gl_VertexIndex % 4;
    vec2 side = vec2(corner == 1 || corner == 2, corner >= 2) * 2.0 - 1.0;

    uint cornerIndex[3];
    vec4 clips[3];
    vec4 points[3];
    for (int i = 0; i < 3; i++) {
        cornerIndex[i] = indices[first + i];
        clips[i] = toClip(vertices[cornerIndex[i]].position);
        points[i] = clips[i].z >= 0.0 ? vec4(snapToSubpixel(clips[i]), 1.0, 1.0 / clips[i].w)
                                      : vec4((clips[i].xy + clips[i].w) * 0.5 * size, clips[i].w, 1.0);
    }
    vec4 bounds = visibleBounds(clips);

    // Back faces swap two corners, so that the inside is where all three edge functions are positive.
    vec2 origin = clips[0].z >= 0.0 ? points[0].xy : bounds.xy;
    float area = edgeFunction(points[1], points[2], origin) * points[0].z
        + edgeFunction(points[2], points[0], origin) * points[1].z
        + edgeFunction(points[0], points[1], origin) * points[2].z;
    vec3 depths = vec3(clips[0].z * points[0].w, clips[1].z * points[1].w, clips[2].z * points[2].w);
    bool swap = area < 0.0;
    corners = vec4[](points[0], swap ? points[2] : points[1], swap ? points[1] : points[2]);
    clipZ = swap ? depths.xzy : depths;
    cornerIndex = uint[](cornerIndex[0], swap ? cornerIndex[2] : cornerIndex[1],
                         swap ? cornerIndex[1] : cornerIndex[2]);
    for (int i = 0; i < 3; i++) {
        // Flat values come from the first vertex of the quad's two triangles, so the others need not load them.
        uvec4 bits = corner == 0 ? uvec4(vertices[cornerIndex[i]].normal, vertices[cornerIndex[i]].tint) : uvec4(0);
        normals[i] = mat3(model_to_world) * vec3(unpackSnorm2x16(bits.x), unpackSnorm2x16(bits.y).x);
        tints[i] = vec4(unpackUnorm2x16(bits.z), unpackUnorm2x16(bits.w));
    }

#ifdef MODEL_MAPS
    passModelCoordinates(coordinates[cornerIndex[0]]);
    coordinateSteps = vec4(coordinates[cornerIndex[1]], coordinates[cornerIndex[2]]) - coordinates[cornerIndex[0]].xyxy;
#endif

    bool missesEveryCenter = area == 0.0 || any(greaterThan(ceil(bounds.xy - 0.5), floor(-bounds.zw - 0.5)));
    bool crossesNearPlane = any(lessThan(depths, vec3(0.0)));
    float farthest = max(length(points[0].xy), max(length(points[1].xy), length(points[2].xy)));

    vec2 pixel;
    if (missesEveryCenter) {
        pixel = vec2(0.0);  // A quad with no area.
    } else if (crossesNearPlane || farthest > FARTHEST_CORNER) {
        // Its corners are of no use on screen, so the quad is the box around what can be seen of it.
        pixel = mix(bounds.xy, -bounds.zw, side * 0.5 + 0.5) + side * PADDING;
    } else {
        pixel = padded(corners[0].xy, corners[1].xy, corners[2].xy, side);
    }
    gl_Position = vec4(pixel / size * 2.0 - 1.0, 0.0, 1.0);
}
