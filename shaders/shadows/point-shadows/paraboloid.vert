#version 450
// The projection is curved, but the rasteriser still joins the vertices with straight lines.
#include "caster.glsl"

layout(location = 0) out float height;

void main() {
    height = aboveRim(normalize(fromLamp()), layer);
    gl_Position = vec4(onParaboloid(fromLamp(), layer), 1.0);
}
