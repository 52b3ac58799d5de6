#version 450
// Per-pixel lighting from the lamp's centre. The whole cost of the soft shadow is one bilinear fetch.
#include "kit/textured.glsl"
#include "lib/color.glsl"
#include "scene.glsl"

layout(set = 0, binding = 1) uniform sampler2D lightmap;

layout(location = 5) centroid in vec2 lightmapUv;
layout(location = 0) out vec4 color;

void main() {
    Surface surface = readSurface();
    float visibility = textureLod(lightmap, lightmapUv, 0.0).r * sample_weight;
    if (view != VIEW_LIT) {
        ivec2 texel = ivec2(lightmapUv * vec2(textureSize(lightmap, 0)));
        bool isMarked = view == VIEW_TEXELS && ((texel.x ^ texel.y) & 1) == 1;
        color = vec4(isMarked ? mix(vec3(visibility), vec3(0.1, 0.3, 0.8), 0.4) : vec3(visibility), 1.0);
        return;
    }

    vec3 toLamp = lamp - world;
    vec3 arriving = FLAME * brightness * 26.0 / (4.0 + dot(toLamp, toLamp));
    vec3 direct = reflected(surface, normalize(toLamp), normalize(eye - world)) * visibility;
    vec3 moonlight = vec3(0.025, 0.045, 0.1) * (0.75 + 0.5 * dot(surface.normal, vec3(0.4, 0.6, 0.5)));
    vec3 bounce = 0.022 * arriving * (1.0 - 0.8 * max(surface.normal.y, 0.0));
    color = vec4(tonemap(arriving * direct + surface.albedo * (moonlight + bounce)), 1.0);
}
