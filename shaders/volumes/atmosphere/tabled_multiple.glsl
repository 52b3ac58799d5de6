#include "tabled_sunlight.glsl"

layout(set = 1, binding = 2) uniform sampler2D multipleTable;

vec3 multipleAt(float radius, float cosine) {
    return multiple_scattering * lookUp(multipleTable, vec2(0.5 + 0.5 * cosine, (radius - GROUND) / (TOP - GROUND))).rgb;
}
