#version 450
// Stage 4: the two dot products are coordinates in a table, which can hold any exponent.
#include "lib/lighting_table.glsl"
#include "planet.glsl"

layout(set = 0, binding = 3) uniform sampler2D lightingTable;

void main() {
    vec4 relief = texture(reliefMap, uv);
    vec3 normal = unpackNormal(relief, bump_scale);
    vec2 light = lookUpLight(lightingTable, dot(normal, normalize(lightVector)), dot(normal, normalize(halfVector)));
    color = compose(light.x, light.y * relief.a);
}
