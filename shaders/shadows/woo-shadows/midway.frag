#version 450
// Peels off the nearest surface. Of what is left, the depth test keeps the least midpoint, which is that of
// the second surface.

layout(set = 0, binding = 0) uniform sampler2D nearestDepth;

// A little over one step of the coarsest depth format.
const float SAME_SURFACE = 2e-5;

void main() {
    float nearest = texelFetch(nearestDepth, ivec2(gl_FragCoord.xy), 0).r;
    if (gl_FragCoord.z <= nearest + SAME_SURFACE) {
        discard;
    }
    gl_FragDepth = 0.5 * (nearest + gl_FragCoord.z);
}
