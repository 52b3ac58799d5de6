#version 450
// Hillaire's shortcut. After one bounce, light is taken to come equally from every side, and to be the same all
// around. Each further bounce then returns the same share of the last, and all of them sum to a geometric series.
#include "tabled_sunlight.glsl"

const int DIRECTIONS = 32;
const float GROUND_ALBEDO = 0.3;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

vec3 multipleAt(float radius, float cosine) {
    return vec3(0.0);
}

void main() {
    vec2 place = placeInTable(uv, gl_FragCoord.xy);
    float cosine = 2.0 * place.x - 1.0;
    vec3 sun = vec3(sqrt(max(1.0 - cosine * cosine, 0.0)), cosine, 0.0);
    vec3 origin = vec3(0.0, mix(GROUND + 0.01, TOP - 0.01, place.y), 0.0);
    vec3 once = vec3(0.0);
    vec3 returned = vec3(0.0);
    for (int index = 0; index < DIRECTIONS; index++) {
        float up = 1.0 - 2.0 * (float(index) + 0.5) / float(DIRECTIONS);
        vec2 around = sqrt(1.0 - up * up) * vec2(cos(2.3999632 * float(index)), sin(2.3999632 * float(index)));
        vec3 direction = vec3(around.x, up, around.y);
        float toGround = crossings(origin.y, up, GROUND).x;
        Passage passage = march(origin, direction, sun, vec2(0.25 / PI), toGround > 0.0 ? toGround : 1e9, 16);
        once += passage.light;
        returned += passage.rescattered;
        if (toGround > 0.0) {
            float facing = dot(normalize(origin + direction * toGround), sun);
            once += passage.transmittance * sunlightAt(GROUND, facing) * max(facing, 0.0) * GROUND_ALBEDO / PI;
        }
    }
    color = vec4(once / (float(DIRECTIONS) - returned), 1.0);
}
