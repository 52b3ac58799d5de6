layout(push_constant) uniform Push {
    vec3 model_eye;
    float pieces_per_radian;
    float most_level;
    float height;
    float tiles;
};

// The height, and its slopes along u and v. It is projected along all three axes and blended by the normal, so it
// needs no texture coordinates, and has no seams.
layout(set = 1, binding = 0) uniform sampler2D heightMap;

vec3 projectionWeights(vec3 normal) {
    vec3 squared = normal * normal;
    return squared * squared / dot(squared, squared);
}
