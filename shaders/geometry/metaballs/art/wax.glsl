#include "kit/transforms.glsl"
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    vec3 wax_color;
    uint steps;
};

// Lit from the bulb below, and glowing most where it is thickest. Both arguments are in the lamp's space.
vec3 waxLight(vec3 point, vec3 normal) {
    vec3 toEye = normalize(eye - (model_to_world * vec4(point, 1.0)).xyz);
    float facing = max(dot(normalize(mat3(model_to_world) * normal), toEye), 0.0);
    float bulb = (0.55 - 0.45 * normal.y) * (1.5 - 0.4 * point.y);
    return tonemap(wax_color * (0.12 + 0.5 * facing * facing + bulb) + vec3(0.5, 0.42, 0.06) * bulb * bulb * bulb);
}
