#include "lib/color.glsl"

// The part of some light that lies above the threshold, in the same hue.
vec3 brightPart(vec3 light, float threshold) {
    return light * max(1.0 - threshold / max(luminance(light), 1e-9), 0.0);
}
