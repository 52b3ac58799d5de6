// glTF's metallic-roughness model: a GGX microfacet lobe over a Lambertian base.
#ifndef PBR_GLSL
#define PBR_GLSL
#include "ggx.glsl"

// One point of a surface, with all its maps read.
struct Material {
    vec3 color;
    vec3 normal;
    float metallic;
    float roughness;
    float occlusion;
    vec3 emissive;
    // What the non-metal reflects head-on, and at a grazing angle.
    vec3 dielectricF0;
    float dielectricF90;
};

// What leaves the surface towards the eye.
struct Light {
    vec3 diffuse;
    vec3 specular;
};

vec3 headOn(Material material) {
    return mix(material.dielectricF0, material.color, material.metallic);
}

float grazing(Material material) {
    return mix(material.dielectricF90, 1.0, material.metallic);
}

float facing(Material material, vec3 toEye) {
    // A mapped normal can lean away from the eye on a surface that is still in view.
    return clamp(dot(material.normal, toEye), 1e-3, 1.0);
}

float strongest(vec3 color) {
    return max(color.r, max(color.g, color.b));
}

// Under a point or directional light that gives `irradiance` to a surface that faces it.
Light punctualLight(Material material, vec3 toEye, vec3 toLight, vec3 irradiance) {
    vec3 halfway = normalize(toLight + toEye);
    float nDotL = max(dot(material.normal, toLight), 0.0);
    float alpha = ggxAlpha(material.roughness);
    float lobe = ggxDistribution(max(dot(material.normal, halfway), 0.0), alpha)
        * smithVisibility(facing(material, toEye), nDotL, alpha);

    float edge = schlickWeight(dot(toEye, halfway));
    vec3 fresnel = mix(headOn(material), vec3(grazing(material)), edge);
    // Only a non-metal has a base, and that gets what its surface does not reflect.
    float entering = 1.0 - mix(strongest(material.dielectricF0), material.dielectricF90, edge);
    vec3 base = material.color * (1.0 - material.metallic) * entering / PI;
    return Light(base * irradiance * nDotL, fresnel * lobe * irradiance * nDotL);
}

// The table's scale and bias for the Fresnel term: the lobe reflects f0 * x + f90 * y of a white sky.
vec2 splitSum(sampler2D table, Material material, vec3 toEye) {
    return textureLod(table, vec2(facing(material, toEye), material.roughness), 0.0).xy;
}

// The share of light that bounces between facets before it leaves, which the lobe leaves out (Fdez-Agüera).
vec3 laterBounces(vec3 f0, float f90, vec2 scaleAndBias) {
    vec3 firstBounce = f0 * scaleAndBias.x + f90 * scaleAndBias.y;
    float missing = 1.0 - scaleAndBias.x - scaleAndBias.y;
    vec3 meanFresnel = mix(f0, vec3(f90), 1.0 / 21.0);
    return firstBounce * meanFresnel * missing / (1.0 - meanFresnel * missing);
}

// Karis's split sum: the environment blurred by the lobe, times what the lobe makes of a white one.
vec3 splitSumReflection(Material material, vec3 prefiltered, vec2 scaleAndBias) {
    return prefiltered * (headOn(material) * scaleAndBias.x + grazing(material) * scaleAndBias.y);
}

// Under an environment. `reflection` is the lobe's first bounce of it, and `ambient` its cosine-weighted mean
// around the normal.
Light environmentLight(Material material, vec3 reflection, vec3 ambient, vec2 scaleAndBias, bool compensates) {
    vec3 surfaceShare = material.dielectricF0 * scaleAndBias.x + material.dielectricF90 * scaleAndBias.y;
    if (compensates) {
        reflection += ambient * laterBounces(headOn(material), grazing(material), scaleAndBias);
        surfaceShare += laterBounces(material.dielectricF0, material.dielectricF90, scaleAndBias);
    }
    vec3 base = material.color * (1.0 - material.metallic) * (1.0 - strongest(surfaceShare));
    return Light(base * ambient * material.occlusion, reflection * material.occlusion);
}

// Each level of a prefiltered cube is a step of roughness.
vec3 prefilteredAlong(samplerCube prefiltered, vec3 direction, float roughness) {
    return textureLod(prefiltered, direction, roughness * float(textureQueryLevels(prefiltered) - 1)).rgb;
}

#endif
