// What a pipeline is specialised for, in the order of `constants` in resources.rs.
layout(constant_id = 0) const bool SKINNED = false;
layout(constant_id = 1) const bool MORPHED = false;
layout(constant_id = 2) const bool TEXTURED = false;
layout(constant_id = 3) const bool BUMPED = false;
layout(constant_id = 4) const bool MASKED = false;
layout(constant_id = 5) const bool BLENDED = false;
layout(constant_id = 6) const bool POLISHED = false;

const vec3 TO_SUN = vec3(-0.74, 0.45, 0.5);
const vec3 SUNLIGHT = vec3(1.65, 1.25, 0.8);

// The clear sky along a unit direction. Distant things fade to its colour at the horizon.
vec3 skyColor(vec3 direction) {
    vec3 horizon = mix(vec3(0.5, 0.68, 0.9), vec3(0.95, 0.8, 0.62), 0.5 + 0.5 * dot(direction, TO_SUN));
    return mix(vec3(0.02, 0.2, 0.62), horizon, 1.0 / (1.0 + 22.0 * max(direction.y, 0.0)));
}
