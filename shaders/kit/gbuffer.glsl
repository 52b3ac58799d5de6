// A surface in 8 bytes and a depth: R8G8B8A8 for albedo and opacity, A2B10G10R10 for the normal and gloss.
#include "surface.glsl"

// The square root spends the 8 bits where the eye can tell.
vec4 packAlbedo(Surface surface) {
    return vec4(sqrt(max(surface.albedo, 0.0)), surface.opacity);
}

// Folds the lower half of an octahedron over the corners of the upper (Meyer and others, 2010).
vec2 folded(vec2 point) {
    return (1.0 - abs(point.yx)) * (step(0.0, point) * 2.0 - 1.0);
}

vec4 packNormal(Surface surface) {
    vec3 point = surface.normal / dot(abs(surface.normal), vec3(1.0));
    return vec4((point.z < 0.0 ? folded(point.xy) : point.xy) * 0.5 + 0.5, surface.gloss, 1.0);
}

// The position is not stored, because the pixel and its depth give it.
Surface unpackSurface(vec4 albedo, vec4 normal, vec4 homogeneous) {
    vec2 point = normal.xy * 2.0 - 1.0;
    float z = 1.0 - abs(point.x) - abs(point.y);
    vec3 unit = normalize(vec3(z < 0.0 ? folded(point) : point, z));
    return Surface(homogeneous.xyz / homogeneous.w, unit, albedo.rgb * albedo.rgb, normal.z, albedo.a);
}
