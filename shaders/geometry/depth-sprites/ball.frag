#version 450
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "scene.glsl"

layout(constant_id = 0) const bool REPLACES_DEPTH = true;
const uint NORMALS = 1, QUADS = 2;

layout(set = 0, binding = 1) uniform sampler2D ball;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 onQuad;
layout(location = 2) flat in vec4 albedoAndRadius;
layout(location = 3) flat in mat3 quadToEye;
layout(location = 0) out vec4 color;

void main() {
    vec4 texel = texture(ball, uv);
    vec3 toEye = normalize(-onQuad);
    // The fragment comes forward along its own ray, so only its depth changes.
    vec3 point = onQuad + (REPLACES_DEPTH ? texel.z * albedoAndRadius.w : 0.0) * toEye;
    vec4 clip = projection * vec4(point, 1.0);
    gl_FragDepth = clamp(clip.z / max(clip.w, 1e-4), 0.0, 1.0);

    vec3 normal = normalize(quadToEye * texel.xyz);
    float highlight = pow(max(dot(reflect(-to_light, normal), toEye), 0.0), 40.0);
    vec3 ambient = mix(vec3(0.03, 0.035, 0.05), vec3(0.14, 0.18, 0.25), normal.y * 0.5 + 0.5);
    vec3 rim = vec3(0.1, 0.3, 0.45) * max(dot(normal, vec3(0.75, -0.3, -0.2)), 0.0);
    vec3 light = albedoAndRadius.rgb * (ambient + vec3(1.0, 0.94, 0.85) * max(dot(normal, to_light), 0.0)) + rim + 0.8 * highlight;
    // Far atoms sink into the backdrop.
    light = mix(light, vec3(0.012, 0.035, 0.06), smoothstep(-0.6, 3.2, model_to_eye[3].z - point.z));

    color = vec4(view == NORMALS ? showVector(normal) : tonemap(light), texel.w);
    if (view == QUADS) {
        color = vec4(mix(0.25 * albedoAndRadius.rgb, color.rgb, texel.w), 1.0);
    }
}
