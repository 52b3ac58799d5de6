// Plain lighting, for demos whose subject is where the light arrives and not how it is reflected.
#ifndef SHADING_GLSL
#define SHADING_GLSL

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 color;
    // 0 has no highlight.
    float gloss;
    vec3 glow;
};

// Lambert's cosine and a Blinn highlight, under a light of strength 1.
vec3 reflectedLight(Surface surface, vec3 viewer, vec3 toLight) {
    vec3 halfway = normalize(toLight + normalize(viewer - surface.position));
    float alignment = max(dot(surface.normal, halfway), 1e-4);
    float highlight = 2.0 * surface.gloss * surface.gloss * pow(alignment, 8.0 + 120.0 * surface.gloss);
    return (surface.color + highlight) * max(dot(surface.normal, toLight), 0.0);
}

// The same for a lamp. The 1 keeps its light finite close by.
vec3 lampLight(Surface surface, vec3 viewer, vec3 lamp) {
    vec3 toLamp = lamp - surface.position;
    return reflectedLight(surface, viewer, normalize(toLamp)) / (1.0 + dot(toLamp, toLamp));
}

// Light from all around, of one colour from above and another from below.
vec3 ambientLight(Surface surface, vec3 above, vec3 below) {
    return surface.color * mix(below, above, 0.5 + 0.5 * surface.normal.y);
}

#endif
