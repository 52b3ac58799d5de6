#version 450
// Morphs, then skins, then sets up what the skin shader needs.
#include "kit/vertex.glsl"
#include "options.glsl"

layout(set = 0, binding = 1) uniform Active {
    uvec4 offsets[16];
    vec4 amounts[16];
};

// For each vertex of each target: the position, then the normal with the occlusion in w.
layout(set = 0, binding = 2) readonly buffer Differences {
    vec4 differences[];
};

layout(location = 3) in vec4 tangent;
layout(location = 5) in uvec4 joints;
layout(location = 6) in vec4 weights;

layout(location = 0) out vec3 fromEye;
layout(location = 1) out vec3 worldNormal;
layout(location = 2) out vec4 worldTangent;
layout(location = 3) out vec4 tintAndOcclusion;
layout(location = 4) out vec4 bloodTerms;
// The texture coordinates, and the main lamp's x and y in tangent space.
layout(location = 5) out vec4 uvAndLamp;

const float BLOOD_POWER = 3.0;

vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-30));
}

void main() {
    vec4 point = vec4(position, 1.0);
    vec4 normalAndOcclusion = vec4(normal, vertexColor.a);
    // The bound is a constant, so this becomes one multiply-add for each attribute of each active target.
    for (int i = 0; i < ACTIVE_TARGETS; i++) {
        uint at = 2u * (offsets[i / 4][i % 4] + uint(gl_VertexIndex));
        point += amounts[i / 4][i % 4] * differences[at];
        normalAndOcclusion += amounts[i / 4][i % 4] * differences[at + 1u];
    }

    vec3 world = vec3(0.0);
    vec3 facing = vec3(0.0);
    vec3 along = vec3(0.0);
    if (ACCUMULATES) {
        mat4 skin = bones[joints.x] * weights.x + bones[joints.y] * weights.y
            + bones[joints.z] * weights.z + bones[joints.w] * weights.w;
        world = (skin * point).xyz;
        facing = mat3(skin) * normalAndOcclusion.xyz;
        along = mat3(skin) * tangent.xyz;
    } else {
        for (int i = 0; i < 4; i++) {
            mat4 bone = bones[joints[i]];
            world += weights[i] * (bone * point).xyz;
            facing += weights[i] * (mat3(bone) * normalAndOcclusion.xyz);
            along += weights[i] * (mat3(bone) * tangent.xyz);
        }
    }

    gl_Position = world_to_clip * vec4(world, 1.0);
    fromEye = world - eye;
    worldNormal = unit(facing);
    worldTangent = vec4(unit(along), tangent.w);
    tintAndOcclusion = vec4(vertexColor.rgb, HAS_OCCLUSION ? normalAndOcclusion.w : 1.0);
    float headOn = min(abs(dot(unit(fromEye), worldNormal)), 1.0);
    bloodTerms = vec4(headOn, 1.0 - headOn, pow(vec2(headOn, 1.0 - headOn) + 1e-6, vec2(BLOOD_POWER)));
    vec3 bitangent = cross(worldNormal, worldTangent.xyz) * tangent.w;
    uvAndLamp = vec4(texCoord, dot(CLEARING, worldTangent.xyz), dot(CLEARING, bitangent));
}
