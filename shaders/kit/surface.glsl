// A point of a material, and how it answers a light. All in world space.
#ifndef SURFACE_GLSL
#define SURFACE_GLSL

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 albedo;
    float gloss;
    float opacity;
};

// Lambert and Blinn-Phong, for a light of unit strength. Both vectors are unit vectors.
vec3 reflected(Surface surface, vec3 toLight, vec3 toEye) {
    vec3 halfway = toLight + toEye;
    float alignment = max(dot(surface.normal, halfway) * inversesqrt(dot(halfway, halfway) + 1e-8), 0.0);
    // Schlick's stand-in for a power, which is one division.
    float exponent = 8.0 + 120.0 * surface.gloss * surface.gloss;
    float lobe = alignment / (exponent - (exponent - 1.0) * min(alignment, 1.0));
    return (surface.albedo + surface.gloss * lobe * lobe) * max(dot(surface.normal, toLight), 0.0);
}

#endif
