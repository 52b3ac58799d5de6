#version 450
#include "textured.glsl"
#include "yard.glsl"

layout(location = 0) out vec4 color;

void main() {
    Surface surface = readSurface();
    surface.gloss = mix(surface.gloss, 1.0, wetness);
    surface.albedo *= 1.0 - 0.4 * wetness;
    vec3 toLamp = lamp - world, toEye = normalize(eye - world);
    float facing = clamp(dot(surface.normal, toEye), 0.0, 1.0);
    float mirror = surface.gloss * surface.gloss * (0.06 + pow(1.0 - facing, 3.0));

    vec3 light = reflected(surface, normalize(toLamp), toEye) * lamp_color.rgb / (0.5 + dot(toLamp, toLamp))
        + surface.albedo * (vec3(0.03, 0.045, 0.09) + horizon.rgb) * (0.6 + 0.4 * surface.normal.y)
        + 2.0 * mirror * nightSky(reflect(-toEye, surface.normal).y);
    light *= world.y < 0.001 ? 0.06 + 0.94 * smoothstep(0.6 * footprint - 0.01, footprint + 0.35 * min(footprint, 1.0), length(world.xz)) : 1.0;
    color = vec4(mix(light, horizon.rgb, smoothstep(2.0, 45.0, length(world.xz))), 1.0);
}
