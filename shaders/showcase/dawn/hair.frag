#version 450
// Two bands of highlight across the strands: a pale one off the cuticle, and a coloured one from within.
#include "light.glsl"

layout(set = 1, binding = 0) uniform sampler2D strands;

float band(vec3 along, vec3 halfway, float shift, float power) {
    float cosine = dot(along, halfway) + shift;
    return pow(max(1.0 - cosine * cosine, 1e-4), power);
}

void main() {
    vec2 strand = texture(strands, uvAndLamp.xy).rg;
    vec3 ray = viewRay();
    vec3 normal = normalize(worldNormal);
    vec3 along = normalize(worldTangent.xyz);
    vec3 albedo = max(tintAndOcclusion.rgb, 0.0) * (0.35 + 0.9 * strand.x);

    vec3 halfway = normalize(CLEARING - ray);
    float shift = 0.45 * (strand.y - 0.5);
    vec3 sheen = vec3(0.11, 0.08, 0.05) * strand.x * band(along, halfway, shift - 0.06, 90.0)
        + 0.22 * albedo * band(along, halfway, shift + 0.14, 22.0);
    vec3 specular = specularLight(CLEARING) * sheen * smoothstep(-0.1, 0.7, dot(normal, CLEARING));
    float thin = clamp(bloodTerms.w, 0.0, 1.0);
    vec3 through = backLight(ray) * thin * (albedo + vec3(0.25, 0.14, 0.03));
    color = vec4(shown(diffuseLight(normal) * albedo * 0.8, specular, through, thin, normal), 1.0);
}
