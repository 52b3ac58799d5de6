#include "air.glsl"
#include "layouts.glsl"
#include "march.glsl"

layout(set = 1, binding = 1) uniform sampler2D transmittanceTable;

vec3 sunlightAt(float radius, float cosine) {
    return lookUp(transmittanceTable, transmittancePlace(min(radius, TOP), cosine)).rgb * sunAboveHorizon(radius, cosine);
}
