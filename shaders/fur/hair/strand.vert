#version 450
#include "style.glsl"

layout(location = 0) in vec4 rootAndAlong;
layout(location = 1) in vec4 normalAndSide;
layout(location = 2) in vec4 curlAndLength;
layout(location = 3) in float shade;

layout(location = 0) out vec4 diffuseAndAlpha;
// The cosine between the hair and the half vector, the light that reaches it, and its own tilt.
layout(location = 1) out vec3 alignment;

// From the root to the point at u. Forces turn that vector, and never stretch it.
vec3 reach(float u, vec3 normal, vec3 force) {
    float bend = dot(polynomial, vec3(u, u * u, u * u * u));
    vec3 bent = normal + bend * force;
    return bent * inversesqrt(dot(bent, bent) + 1e-6) * u * hair_length * curlAndLength.w;
}

void main() {
    float u = rootAndAlong.w;
    vec3 root = (model_to_world * vec4(rootAndAlong.xyz, 1.0)).xyz;
    vec3 normal = mat3(model_to_world) * normalAndSide.xyz;

    vec4 restingTip = vec4(rootAndAlong.xyz + normalAndSide.xyz * hair_length, 1.0);
    vec3 tip = (model_to_world * restingTip).xyz;
    vec3 trailing = (earlier_to_world * restingTip).xyz - tip;
    vec3 toPoint = gravity_point.xyz - tip;
    float range = dot(toPoint, toPoint) + 0.25;
    vec3 force = constant_bend + mat3(model_to_world) * curlAndLength.xyz
        + gravity_point.w * 3.0 * toPoint / (range * range) + 2.0 * inertia * trailing;
    // A force into the body lays the hair along it.
    force -= normal * 0.8 * min(dot(force, normal), 0.0);

    vec3 point = root + reach(u, normal, force);
    vec3 tangent = normalize(root + reach(u + 0.02, normal, force) - point);
    vec3 toEye = normalize(eye - point);
    vec3 across = cross(tangent, toEye);
    across *= inversesqrt(dot(across, across) + 1e-6) * normalAndSide.w * radius * (1.0 - 0.5 * u);
    gl_Position = world_to_clip * vec4(point + across, 1.0);

    // Kajiya and Kay: a thin cylinder takes light by the sine of its angle to the lamp.
    vec3 toLamp = normalize(lamp - point);
    float cosine = dot(tangent, toLamp);
    vec3 outward = normalize(point - root + 0.4 * normal);
    // The body and the other hairs shade the far side, and the roots.
    float depth = 0.12 + 0.88 * u;
    float lit = smoothstep(-0.6, 0.7, dot(outward, toLamp)) * depth;
    vec3 light = 1.5 * lit * sqrt(max(1.0 - cosine * cosine, 0.0)) + vec3(0.2, 0.24, 0.36) * depth;
    diffuseAndAlpha = vec4(diffuse_color * light * (0.45 + shade), (1.0 + 1e-3 - u) / (fade + 1e-3));
    alignment = vec3(dot(tangent, normalize(toLamp + toEye)), lit, 0.25 * (shade - 0.5));
}
