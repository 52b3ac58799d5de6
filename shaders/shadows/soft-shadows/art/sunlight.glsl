#include "lib/color.glsl"

// Shadows fade out towards the edge of the map.
float withinMap(vec3 point) {
    return 1.0 - smoothstep(0.46, 0.5, max(abs(point.x - 0.5), abs(point.y - 0.5)));
}

vec3 sunlight(Surface surface, float strength) {
    vec3 sky = ambientLight(surface, vec3(0.11, 0.17, 0.32), vec3(0.17, 0.14, 0.13));
    return tonemap(sky + strength * vec3(1.3, 1.03, 0.68) * reflectedLight(surface, eye, normalize(lamp - surface.position)));
}

vec3 shadowAlone(vec3 normal, float lit) {
    return vec3(0.8 * lit * smoothstep(0.0, 0.3, dot(normal, normalize(lamp - worldPosition))));
}
