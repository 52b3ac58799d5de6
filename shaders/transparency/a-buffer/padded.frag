#version 450
// Shades the true triangle at the pixel's centre. The stencil test then lets the result into one sample.
#include "kit/glass.glsl"
#include "kit/paint.glsl"
#define DIRECTION in
#include "triangle.glsl"

#ifdef MODEL_MAPS
layout(location = 13) flat in vec4 coordinateSteps;
#endif

layout(location = 0) out vec4 color;

// A centre exactly on an edge belongs to the triangle that has that edge on its top or left, as it does
// in the rasteriser: so two neighbours never both take it, and never both leave it.
bool isInside(float edge, vec4 a, vec4 b) {
    precise vec2 run = b.xy * a.z - a.xy * b.z;
    return edge > 0.0 || (edge == 0.0 && (run.y < 0.0 || (run.y == 0.0 && run.x > 0.0)));
}

void main() {
    vec2 pixel = floor(gl_FragCoord.xy) + 0.5;
    vec3 edges = vec3(edgeFunction(corners[1], corners[2], pixel), edgeFunction(corners[2], corners[0], pixel),
                      edgeFunction(corners[0], corners[1], pixel));
    vec3 weights = edges * vec3(corners[0].w, corners[1].w, corners[2].w);
    weights /= weights.x + weights.y + weights.z;
    // Sampled before any discard, which would leave the neighbours without derivatives.
    vec4 texel = vec4(1.0);
#ifdef MODEL_MAPS
    texel = texture(modelColorMap, modelCoordinates + mat2(coordinateSteps) * weights.yz);
#endif
    if (!isInside(edges.x, corners[1], corners[2]) || !isInside(edges.y, corners[2], corners[0])
        || !isInside(edges.z, corners[0], corners[1])) {
        discard;
    }
    float depth = dot(edges, clipZ) / dot(edges, vec3(corners[0].z, corners[1].z, corners[2].z));
    if (depth < 0.0 || depth > 1.0) {
        discard;
    }

    gl_FragDepth = depth;
    color = shadeGlass(mat3x4(tints[0], tints[1], tints[2]) * weights * texel,
                       mat3(normals[0], normals[1], normals[2]) * weights, pixel);
}
