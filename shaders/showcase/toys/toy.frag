#version 450
// Gloss paint, tinplate and lamps.
#include "kit/paint.glsl"
#include "lib/dielectric.glsl"
#include "light.glsl"

// The table, the wall, a ceiling, the lamp and a window on the other side.
vec3 surroundings(vec3 direction, float lit) {
    vec3 room = mix(vec3(0.36, 0.19, 0.08), vec3(0.07, 0.11, 0.16) + 0.75 * max(direction.y, 0.0), smoothstep(-0.12, 0.05, direction.y));
    return room + 9.0 * LAMP_COLOR * lit * smoothstep(0.93, 0.98, dot(direction, TO_LAMP))
        + vec3(1.6, 2.2, 3.2) * smoothstep(0.86, 0.95, dot(direction, vec3(0.92, 0.36, -0.15)))
        + vec3(0.45, 0.4, 0.32) * smoothstep(0.3, 1.0, direction.z);
}

void main() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 ray = normalize(world - eye);
    vec3 paint = paintAndOpenness.rgb * modelColor();
    float openness = 0.2 + 0.8 * paintAndOpenness.a;
    float lit = lamplight(normal);

    vec3 diffuse = LAMP_COLOR * lit * max(dot(normal, TO_LAMP), 0.0) + openness * roomlight(normal);
    vec3 reflectance = mix(vec3(0.8 * schlickReflectance(0.05, dot(normal, ray))), paint, metalAndGlow.x);
    vec3 mirrored = openness * surroundings(reflect(ray, normal), lit);
    color = vec4(paint * ((1.0 - metalAndGlow.x) * diffuse + metalAndGlow.y) + reflectance * mirrored, 1.0);
    cutOutModel();
}
