// The maps of the user's model, sampled at each pixel. kit/inputs/paint.rs binds them for each part, and defines
// MODEL_MAPS only when there are some: without it, these functions change nothing and cost nothing.
#ifndef PAINT_GLSL
#define PAINT_GLSL

#ifdef MODEL_MAPS

layout(set = 3, binding = 0) uniform ModelPart {
    vec4 normal_u_row;
    vec4 normal_v_row;
    vec4 normal_turn;
    float cutoff;
    bool has_normal_map;
    bool replaces_color;
} modelPart;
layout(set = 3, binding = 1) uniform sampler2D modelColorMap;
layout(set = 3, binding = 2) uniform sampler2D modelNormalMap;

layout(location = 12) in vec2 modelCoordinates;

// White where the part has no colour map.
vec4 modelTexel() {
    return texture(modelColorMap, modelCoordinates);
}

vec3 modelColor() {
    return modelTexel().rgb;
}

// The part's colour, in place of the one from a demo's own texture.
vec3 modelColorOr(vec3 builtIn) {
    return modelColor() * (modelPart.replaces_color ? vec3(1.0) : builtIn);
}

// x and y of the part's unit normal in tangent space, in place of those from a demo's own map.
vec2 modelBumpOr(vec2 builtIn) {
    if (!modelPart.has_normal_map) {
        return builtIn;
    }
    vec3 coordinates = vec3(modelCoordinates, 1.0);
    vec2 at = vec2(dot(modelPart.normal_u_row.xyz, coordinates), dot(modelPart.normal_v_row.xyz, coordinates));
    vec2 xy = texture(modelNormalMap, at).xy * 2.0 - 1.0;
    return normalize(vec3(mat2(modelPart.normal_turn) * xy, sqrt(max(1.0 - dot(xy, xy), 1e-4)))).xy;
}

// The same, for a texel that is still in 0..1.
vec4 modelNormalOr(vec4 builtIn) {
    return modelPart.has_normal_map ? vec4(modelBumpOr(vec2(0.0)) * 0.5 + 0.5, 1.0, 1.0) : builtIn;
}

// Call this last: after a discard, the neighbours' derivatives are undefined.
void cutOutModel() {
    if (modelTexel().a < modelPart.cutoff) {
        discard;
    }
}

#else

vec4 modelTexel() { return vec4(1.0); }
vec3 modelColor() { return vec3(1.0); }
vec3 modelColorOr(vec3 builtIn) { return builtIn; }
vec2 modelBumpOr(vec2 builtIn) { return builtIn; }
vec4 modelNormalOr(vec4 builtIn) { return builtIn; }
void cutOutModel() {}

#endif
#endif
