// Moves the position, the tangent, the bitangent and the normal by each of two bones, and blends the results.
#include "kit/vertex.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 0, binding = 0) uniform Palette {
    mat4 bones[256];
};

layout(location = 3) in vec4 tangent;
layout(location = 5) in uvec2 joints;
layout(location = 6) in float share;

vec3 skinnedPosition() {
    return mix(bones[joints.y] * vec4(position, 1.0), bones[joints.x] * vec4(position, 1.0), share).xyz;
}

// From tangent space to the world.
mat3 skinnedBasis() {
    mat3 basis = tangentFrame(normal, tangent);
    if (skin_basis != 0) {
        basis = mat3(bones[joints.x]) * basis * share + mat3(bones[joints.y]) * basis * (1.0 - share);
    }
    // A blend of two turns shrinks, and bones may scale.
    return basis / max(length(basis[2]), 1e-20);
}
