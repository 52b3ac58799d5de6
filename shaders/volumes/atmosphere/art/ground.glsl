#include "lib/color.glsl"

layout(set = 1, binding = 0) uniform sampler2D planetMap;

// A guess at the whole sky's light on level ground.
vec3 skyGlow(vec3 up) {
    float height = dot(up, to_sun);
    return vec3(0.05, 0.08, 0.16) * smoothstep(-0.15, 0.25, height);
}

vec3 landLight(vec3 point, vec3 normal, vec3 albedo, vec3 sunlight) {
    return albedo / PI * (sunlight * max(dot(normal, to_sun), 0.0) + skyGlow(normalize(point)));
}

// The island lies in the Atlantic, and the eye looks east. Whatever is blue on the map is water.
vec3 planetLight(vec3 point, vec3 direction, vec3 sunlight) {
    vec3 up = normalize(point);
    const float LATITUDE = 0.62;
    vec3 globe = vec3(up.y * cos(LATITUDE) + up.x * sin(LATITUDE), up.y * sin(LATITUDE) - up.x * cos(LATITUDE), -up.z);
    vec2 uv = vec2(0.5 + (atan(globe.z, globe.x) - 0.3) / (2.0 * PI), acos(clamp(globe.y, -1.0, 1.0)) / PI);
    vec3 albedo = textureLod(planetMap, uv, 0.0).rgb;
    float water = smoothstep(1.0, 1.5, albedo.b / max(max(albedo.r, albedo.g), 1e-4));
    float fresnel = 0.02 + 0.98 * pow(clamp(1.0 + dot(direction, up), 0.0, 1.0), 5.0);
    float glitter = pow(max(dot(normalize(to_sun - direction), up), 1e-4), 90.0);
    vec3 mirrored = fresnel * (0.2 * skyGlow(up) + 1.5 * glitter * sunlight);
    return landLight(point, up, albedo * (1.0 - 0.7 * water), sunlight) + water * mirrored;
}

vec3 sunDisc(vec3 direction) {
    float disc = smoothstep(0.99988, 0.99993, dot(direction, to_sun));
    return disc > 0.0 ? 30.0 * disc * sunlightAt(GROUND + altitude, direction.y) : vec3(0.0);
}

// Like a film, which never quite saturates.
vec3 exposed(vec3 light) {
    return 1.0 - exp(-mix(14.0, 7.0, smoothstep(0.0, 0.4, to_sun.y)) * light);
}
