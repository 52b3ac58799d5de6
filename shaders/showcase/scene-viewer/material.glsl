#include "kit/gltf_surface.glsl"

vec4 surfaceColor(vec4 tint, vec2 uv) {
    return base_color * tint * (TEXTURED ? texture(colorMap, uv) : vec4(1.0));
}
