// Both models, for either stage. Everything is in world space.
#include "kit/transforms.glsl"

layout(set = 1, binding = 0) uniform Shading {
    vec4 lights[2];
    vec4 light_colors[2];
    vec3 diffuse;
    float roughness;
    vec3 f0;
    float light_scale;
    float cube_scale;
    bool use_phong;
    bool use_lights;
    bool use_cube;
};

const float AMBIENT = 0.1;

// Schlick's approximation.
vec3 fresnel(float nDotV) {
    float grazing = 1.0 - nDotV;
    float squared = grazing * grazing;
    return f0 + (1.0 - f0) * squared * squared * grazing;
}

// Rearranged so that one exponential is all that is left of the trigonometry: tan² = 1 / cos² − 1.
vec3 cookTorrance(float nDotL, float nDotV, float nDotH, float vDotH) {
    float squared = nDotH * nDotH;
    float facets = exp((1.0 - 1.0 / squared) / (roughness * roughness)) / (squared * squared);
    float unshadowed = min(0.5, nDotH * min(nDotV, nDotL) / vDotH);
    return light_scale * fresnel(nDotV) * facets * unshadowed / nDotV;
}

// Gives the light of the lamps, and which way to read the cube map and by what to multiply it.
void shade(vec3 point, vec3 normal, out vec3 direct, out vec3 mirrored, out vec3 cubeWeight) {
    vec3 toEye = normalize(eye - point);
    float nDotV = clamp(dot(normal, toEye), 1e-3, 1.0);

    direct = use_lights ? AMBIENT * diffuse : vec3(0.0);
    for (int i = 0; i < 2; i++) {
        vec3 toLight = normalize(lights[i].xyz - point);
        vec3 halfway = normalize(toLight + toEye);
        float nDotL = dot(normal, toLight);
        if (use_lights && nDotL > 0.0) {
            float nDotH = max(dot(normal, halfway), 1e-3);
            // This exponent gives Phong's highlight about the same width.
            vec3 specular = use_phong ? vec3(pow(nDotH, 2.0 / (roughness * roughness)))
                                      : cookTorrance(nDotL, nDotV, nDotH, max(dot(toEye, halfway), 1e-3));
            direct += light_colors[i].rgb * (diffuse * nDotL + specular);
        }
    }

    // For the mirror direction H = N, so D and G drop out. No surface reflects more than it gets.
    mirrored = reflect(-toEye, normal);
    cubeWeight = use_phong ? vec3(cube_scale) : fresnel(nDotV) * min(cube_scale / nDotV, 1.0);
    cubeWeight *= float(use_cube);
}
