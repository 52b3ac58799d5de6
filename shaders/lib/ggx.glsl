// The GGX distribution of microfacets, Smith's masking for it, and ways to draw samples from it.
#ifndef GGX_GLSL
#define GGX_GLSL

const float PI = 3.14159265;

// The lobe's width. A perfect mirror would have no highlight under a point light.
float ggxAlpha(float roughness) {
    return max(roughness * roughness, 0.002);
}

// D: the density of facets that face the half vector.
float ggxDistribution(float nDotH, float alpha) {
    float spread = mix(1.0, alpha * alpha, min(nDotH * nDotH, 1.0));
    return alpha * alpha / (PI * spread * spread);
}

// The area that the facets show to a direction, relative to flat ground; masking follows from it.
float smithRoot(float cosine, float alpha) {
    return sqrt(mix(cosine * cosine, 1.0, alpha * alpha));
}

// V: height-correlated masking and shadowing, over 4 N·V N·L.
float smithVisibility(float nDotV, float nDotL, float alpha) {
    return 0.5 / (nDotL * smithRoot(nDotV, alpha) + nDotV * smithRoot(nDotL, alpha));
}

// How far Schlick's Fresnel term has gone from its head-on value to its grazing one.
float schlickWeight(float vDotH) {
    float away = clamp(1.0 - vDotH, 0.0, 1.0);
    return away * away * away * away * away;
}

// Hammersley's points, which cover the unit square more evenly than random ones.
vec2 hammersley(uint index, uint count) {
    return vec2(float(bitfieldReverse(index)) * exp2(-32.0), (float(index) + 0.5) / float(count));
}

// Two tangents for a unit normal, and the normal.
mat3 frameAround(vec3 normal) {
    vec3 tangent = normalize(cross(abs(normal.y) < 0.99 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0), normal));
    return mat3(tangent, cross(normal, tangent), normal);
}

// One direction of light, drawn from the lobe.
struct LobeSample {
    vec3 toLight;
    float vDotH;
    // BRDF × N·L / density, without the Fresnel term. It is 0 below the horizon.
    float weight;
    float density;
};

// Mirrors the eye in a facet that it can see, by Dupuy and Benyoub's spherical caps. The normal is +Z.
LobeSample sampleLobe(vec3 toEye, float alpha, vec2 random) {
    vec3 stretched = normalize(vec3(toEye.xy * alpha, toEye.z));
    float height = mix(1.0, -stretched.z, random.y);
    float around = 2.0 * PI * random.x;
    vec3 onCap = vec3(sqrt(max(1.0 - height * height, 0.0)) * vec2(cos(around), sin(around)), height);
    vec3 halfway = normalize((onCap + stretched) * vec3(alpha, alpha, 1.0));

    vec3 toLight = reflect(-toEye, halfway);
    float nDotL = max(toLight.z, 0.0);
    float densityPerFacet = 0.5 / (toEye.z + smithRoot(toEye.z, alpha));
    float weight = smithVisibility(toEye.z, nDotL, alpha) * nDotL / densityPerFacet;
    return LobeSample(toLight, dot(toEye, halfway), weight, densityPerFacet * ggxDistribution(halfway.z, alpha));
}

// Reads the level whose texels are as wide as the share of the sky that one of `count` samples stands for, which
// trades noise for blur (Colbert and Křivánek).
vec3 filteredSample(samplerCube environment, vec3 direction, float density, uint count) {
    float side = float(textureSize(environment, 0).x);
    float texelAngle = 4.0 * PI / (6.0 * side * side);
    float sampleAngle = 1.0 / (float(count) * max(density, 1e-6));
    return textureLod(environment, direction, 0.5 * log2(sampleAngle / texelAngle) + 0.5).rgb;
}

#endif
