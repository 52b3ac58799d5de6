#version 450
#include "camera.glsl"
#include "deform.glsl"
#include "kit/gltf_vertex.glsl"

layout(location = 3) in vec4 tangent;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 tint;
layout(location = 2) out vec3 worldPosition;
layout(location = 3) out vec3 worldNormal;
layout(location = 4) out vec4 worldTangent;

vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

void main() {
    vec3 point = position;
    vec3 facing = normal;
    morph(point, facing);
    mat4 toWorld = vertexMatrix();
    worldPosition = (toWorld * vec4(point, 1.0)).xyz;
    gl_Position = world_to_clip * vec4(worldPosition, 1.0);

    // A node may be scaled unevenly, or mirrored. The cofactors are the inverse transpose times the determinant.
    mat3 linear = mat3(toWorld);
    mat3 cofactors = mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1]));
    float handedness = dot(cofactors[0], linear[0]) < 0.0 ? -1.0 : 1.0;
    worldNormal = unit(cofactors * facing) * handedness;
    worldTangent = vec4(unit(linear * tangent.xyz), tangent.w * handedness);
    uv = texCoord;
    tint = vertexColor;
    passSecondCoordinates();
}
