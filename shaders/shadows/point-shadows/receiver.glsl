// Filters four look-ups around the direction from the lamp. Each method defines the look-up.
#include "kit/scenery.glsl"
#include "projections.glsl"

layout(push_constant) uniform Push {
    vec3 lamp;
    float normal_offset;
    float brightness;
    float darkness;
};

layout(location = 0) out vec4 color;

#include "art/lanternlight.glsl"

float isLit(vec3 fromLamp);
// The most that a texel spans, in radians.
float texelAngle();

void main() {
    vec3 normal = smoothNormal();
    float texel = texelAngle() * distance(worldPosition, lamp);
    vec3 fromLamp = worldPosition - lamp + normal * normal_offset * texel;
    // The taps lie in the surface, so that it does not shadow itself. That needs no care at a seam.
    vec3 across = normalize(cross(normal, vec3(0.6, 0.48, 0.64)) + 1e-6) * 0.7 * texel;
    vec3 along = cross(normal, across);
    float lit = 0.25 * (isLit(fromLamp + across) + isLit(fromLamp - across) + isLit(fromLamp + along) + isLit(fromLamp - along));
    color = vec4(lanternlight(scenerySurface(), brightness * mix(1.0, lit, darkness)), 1.0);
}
