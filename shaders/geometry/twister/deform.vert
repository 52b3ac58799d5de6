#version 450
#include "kit/paint_vertex.glsl"
#include "kit/transforms.glsl"
#include "kit/vertex.glsl"

layout(constant_id = 0) const uint EFFECT = 0;
layout(constant_id = 1) const bool ALONG_Y = false;
const float PI = 3.14159265;

layout(push_constant) uniform Push {
    float start;
    float step_length;
};

layout(location = 0) out vec3 world;
layout(location = 1) out vec3 surfaceNormal;
layout(location = 2) out vec3 albedo;

// Each deformation travels along x. It moves `p`, and returns the Jacobian: its slopes along x, y and z.

mat3 twist(inout vec3 p, float phase) {
    // A full turn, eased in and out; beyond it the mesh is rigid.
    float eased = clamp(phase, -PI / 2.0, PI / 2.0);
    float angle = PI * sin(eased), rate = PI * cos(eased) / step_length;
    mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    p.yz = turn * p.yz;
    return mat3(vec3(1.0, -rate * p.z, rate * p.y), vec3(0.0, turn[0]), vec3(0.0, turn[1]));
}

mat3 sine(inout vec3 p, float phase) {
    p.y += 0.16 * sin(2.0 * phase);
    return mat3(vec3(1.0, 0.32 * cos(2.0 * phase) / step_length, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, 0.0, 1.0));
}

mat3 scaling(inout vec3 p, float phase) {
    float scale = 1.0 + 0.4 * sin(3.0 * phase);
    vec2 slope = p.yz * 1.2 * cos(3.0 * phase) / step_length;
    p.yz *= scale;
    return mat3(vec3(1.0, slope), vec3(0.0, scale, 0.0), vec3(0.0, 0.0, scale));
}

mat3 manta(inout vec3 p, float phase) {
    // The beat grows towards the wing tips, which lag behind the body.
    float reach = 0.05 + 0.4 * p.z * p.z, beat = phase - p.z * p.z;
    p.y += reach * cos(beat);
    float spanwise = p.z * (0.8 * cos(beat) + 2.0 * reach * sin(beat));
    return mat3(vec3(1.0, -reach * sin(beat) / step_length, 0.0), vec3(0.0, 1.0, 0.0), vec3(0.0, spanwise, 1.0));
}

void main() {
    vec3 p = ALONG_Y ? position.yzx : position;
    float phase = (p.x - start) / step_length;
    mat3 j = EFFECT == 0 ? twist(p, phase) : EFFECT == 1 ? sine(p, phase) : EFFECT == 2 ? scaling(p, phase) : manta(p, phase);
    // The cofactor matrix is the inverse transpose, but for a scale.
    vec3 n = mat3(cross(j[1], j[2]), cross(j[2], j[0]), cross(j[0], j[1])) * (ALONG_Y ? normal.yzx : normal);

    world = ALONG_Y ? p.zxy : p;
    surfaceNormal = normalize(ALONG_Y ? n.zxy : n);
    albedo = vertexColor.rgb;
    gl_Position = model_to_clip * vec4(world, 1.0);
    passModelCoordinates(texCoord);
}
