#version 450
#include "tabled_multiple.glsl"
#include "view.glsl"

layout(set = 1, binding = 3) uniform sampler2D skyTable;

// From space the air is a thin rim, on which the table would spend few texels.
vec3 skyLight(vec3 direction) {
    if (GROUND + altitude > TOP) {
        return marchFromEye(direction, 1e9, steps).light;
    }
    return lookUp(skyTable, skyPlace(direction)).rgb;
}
