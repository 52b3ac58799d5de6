layout(set = 1, binding = 0) uniform Surface {
    vec4 base_color;
    vec3 emissive;
    float cutoff;
    float metallic;
    float roughness;
};
layout(set = 1, binding = 1) uniform sampler2D colorMap;

vec4 surfaceColor(vec4 tint, vec2 uv) {
    return base_color * tint * (TEXTURED ? texture(colorMap, uv) : vec4(1.0));
}
