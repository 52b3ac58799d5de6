// What all three fragment shaders are given: the vertex shader's outputs, and the three lights.
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "options.glsl"

layout(set = 0, binding = 3) uniform samplerCube diffuseCube;
layout(set = 0, binding = 4) uniform samplerCube specularCube;
layout(set = 0, binding = 5) uniform samplerCube backLightCube;
layout(set = 0, binding = 6) uniform samplerCube normalizer;

layout(location = 0) in vec3 fromEye;
layout(location = 1) in vec3 worldNormal;
layout(location = 2) in vec4 worldTangent;
layout(location = 3) in vec4 tintAndOcclusion;
layout(location = 4) in vec4 bloodTerms;
layout(location = 5) in vec4 uvAndLamp;
layout(location = 0) out vec4 color;

vec3 viewRay() {
    return NORMALIZES_BY_CUBE ? textureLod(normalizer, fromEye, 0.0).xyz : normalize(fromEye);
}

// The forest as two lamps and a sky, seen through a lobe of some power.
vec3 computedLight(vec3 direction, float power, vec2 strengths) {
    vec2 lobes = strengths * pow(max(vec2(dot(direction, SUN), dot(direction, CLEARING)), 1e-4), vec2(power));
    return vec3(1.0, 0.7, 0.33) * lobes.x + vec3(1.0, 0.92, 0.8) * lobes.y
        + mix(vec3(0.08, 0.1, 0.07), vec3(0.17, 0.24, 0.26), direction.y * 0.5 + 0.5);
}

vec3 diffuseLight(vec3 normal) {
    vec3 light = LIGHT_FROM_CUBES ? textureLod(diffuseCube, normal, 0.0).rgb : computedLight(normal, 1.0, vec2(2.0, 1.05));
    return HAS_DIFFUSE ? light : vec3(0.0);
}

vec3 specularLight(vec3 mirrored) {
    if (SPECULAR == SPECULAR_OFF) return vec3(0.0);
    return LIGHT_FROM_CUBES ? textureLod(specularCube, mirrored, 0.0).rgb : computedLight(mirrored, 14.0, vec2(20.0, 3.2));
}

// What lies behind the surface, along the eye's ray.
vec3 backLight(vec3 ray) {
    vec3 light = LIGHT_FROM_CUBES ? textureLod(backLightCube, ray, 0.0).rgb : computedLight(ray, 5.0, vec2(7.5, 2.2));
    return HAS_BACK_LIGHT ? light : vec3(0.0);
}

// The sum of the terms, or the one that is being viewed.
vec3 shown(vec3 diffuse, vec3 specular, vec3 through, float blood, vec3 normal) {
    float occlusion = clamp(tintAndOcclusion.a, 0.0, 1.0);
    switch (VIEW) {
        case VIEW_DIFFUSE: return tonemap(diffuse);
        case VIEW_SPECULAR: return tonemap(specular);
        case VIEW_BACK_LIGHT: return tonemap(through);
        case VIEW_BLOOD: return vec3(blood);
        case VIEW_OCCLUSION: return vec3(occlusion * occlusion);
        case VIEW_NORMAL: return showVector(normal);
        default: return tonemap(occlusion * (diffuse + specular + through));
    }
}
