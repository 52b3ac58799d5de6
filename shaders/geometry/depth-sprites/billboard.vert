#version 450
#include "scene.glsl"

layout(location = 0) in vec4 centerAndRadius;
layout(location = 1) in vec4 paint;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec3 onQuad;
layout(location = 2) flat out vec4 albedoAndRadius;
layout(location = 3) flat out mat3 quadToEye;

// The texture leaves this much room around its ball.
const float MARGIN = 1.04;

void main() {
    vec3 center = (model_to_eye * vec4(centerAndRadius.xyz, 1.0)).xyz;
    float radius = centerAndRadius.w * radius_scale;
    // The quad faces the eye, not the screen, so near the picture's edge it stretches as a sphere does.
    vec3 toEye = normalize(-center);
    vec3 right = normalize(vec3(toEye.z + 1e-6, 0.0, -toEye.x));
    quadToEye = mat3(right, cross(toEye, right), toEye);

    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    onQuad = center + quadToEye * vec3((uv * 2.0 - 1.0) * MARGIN * radius, 0.0);
    albedoAndRadius = vec4(paint.rgb, radius);
    gl_Position = projection * vec4(onQuad, 1.0);
}
