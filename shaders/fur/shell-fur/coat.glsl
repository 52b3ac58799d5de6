#include "lib/studio_light.glsl"

// How much light gets down to a height in the fur: the hairs shade their own roots.
float depthShade(float height) {
    return mix(0.4, 1.25, height);
}

// Fur scatters light round to its far side, and glows where it is seen edge on.
vec3 coatLight(vec3 normal, vec3 toEye) {
    float grazing = 1.0 - min(abs(dot(normal, toEye)), 1.0);
    return 1.5 * studioAmbient(normal) + KEY_COLOR * max(dot(normal, KEY_DIRECTION) * 0.75 + 0.3, 0.0)
        + (RIM_COLOR + 0.5) * grazing * grazing * max(dot(normal, RIM_DIRECTION) + 0.4, 0.0);
}
