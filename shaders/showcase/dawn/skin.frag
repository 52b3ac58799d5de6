#version 450
#include "light.glsl"

// Alpha is the specular seen head on.
layout(set = 1, binding = 0) uniform sampler2D colorMap;
// Alpha is the specular seen from the side.
layout(set = 1, binding = 1) uniform sampler2D bumpMap;
layout(set = 1, binding = 2) uniform sampler2D bloodMap;
layout(set = 1, binding = 3) uniform sampler2D transmissionMap;

const vec3 PLAIN_BLOOD = vec3(1.0, 0.2, 0.08);

float gloss(float front, float side) {
    float headOn = clamp(bloodTerms.z, 0.0, 1.0);
    switch (SPECULAR) {
        case SPECULAR_BOTH: return mix(side, front, headOn);
        case SPECULAR_ORIGINAL: return mix(front, side, headOn);
        default: return front;
    }
}

void main() {
    vec2 uv = uvAndLamp.xy;
    vec4 surface = texture(colorMap, uv);
    vec4 bumps = texture(bumpMap, uv);
    vec3 bump = bumps.xyz * 2.0 - 1.0;
    vec3 ray = viewRay();
    vec3 normal = normalize(BUMP == BUMP_WORLD ? tangentFrame(worldNormal, worldTangent) * bump : worldNormal);

    // Towards the outline the eye looks a long way through the flesh, and sees its blood.
    float blood = BLOOD == BLOOD_OFF ? 0.0 : clamp(dot(texture(transmissionMap, uv), bloodTerms), 0.0, 1.0);
    vec3 bloodColor = BLOOD == BLOOD_MAP ? texture(bloodMap, uv).rgb : PLAIN_BLOOD;
    vec3 tint = max(tintAndOcclusion.rgb, 0.0);

    vec3 diffuse = diffuseLight(normal) * tint * mix(surface.rgb, bloodColor, blood);
    if (BUMP == BUMP_TANGENT) {
        diffuse *= max(1.0 + dot(bump.xy, uvAndLamp.zw), 0.0);
    }
    vec3 specular = specularLight(reflect(ray, normal)) * gloss(surface.a, bumps.a);
    vec3 through = backLight(ray) * tint * bloodColor * blood;
    color = vec4(shown(diffuse, specular, through, blood, normal), 1.0);
}
