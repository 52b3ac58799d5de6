#version 450
// Each sign lights its surroundings as one lamp would. Alpha is the share of the mirror image that the floor shows.
#include "kit/scenery.glsl"
#include "daylight.glsl"

layout(constant_id = 0) const bool IS_FLOOR = false;

layout(set = 2, binding = 1) uniform Lamps {
    vec4 places[6];
    vec4 colors[6];
};

layout(location = 0) out vec4 color;

void main() {
    Surface surface = scenerySurface();
    float outdoors = 1.0 / (1.0 + (IS_FLOOR ? 6.0 : 400.0) * pow(max(surface.position.z + 0.2, 0.0), 2.0));
    vec3 light = surface.glow + outdoors * ambientLight(surface, vec3(1.3, 1.5, 2.0), vec3(0.9, 0.7, 0.5));
    light += float(surface.position.z < -0.2) * vec3(9.0, 6.0, 3.2) * reflectedLight(surface, eye, TO_SUN);
    for (int lamp = 0; lamp < 6; lamp++) {
        vec3 toLamp = places[lamp].xyz - surface.position;
        float squared = dot(toLamp, toLamp);
        float facing = max(dot(surface.normal, toLamp) * inversesqrt(squared + 1e-4), 0.0);
        light += surface.color * colors[lamp].rgb * facing * 0.22 / (0.4 + squared);
    }

    vec3 mirrored = reflect(normalize(surface.position - eye), surface.normal);
    if (IS_FLOOR) {
        float wetness = smoothstep(0.93, 1.0, surface.normal.y);
        color = vec4(light, 0.25 * wetness * wetness * (1.0 - outdoors));
    } else {
        color = vec4(surface.gloss > 0.5 ? outdoors * surface.color * daylight(mirrored) : light, 1.0);
    }
}
