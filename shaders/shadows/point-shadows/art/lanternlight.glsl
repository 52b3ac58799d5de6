#include "lib/color.glsl"

vec3 lanternlight(Surface surface, float strength) {
    vec3 night = ambientLight(surface, vec3(0.035, 0.05, 0.1), vec3(0.06, 0.04, 0.035));
    return tonemap(night + strength * vec3(16.0, 9.6, 4.0) * lampLight(surface, eye, lamp));
}
