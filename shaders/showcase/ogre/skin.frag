#version 450
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "lib/tangent_space.glsl"
#include "scene.glsl"

const uint OCCLUSION = 1, NORMALS = 2, COLOR = 3, SPECULAR = 4;

layout(set = 0, binding = 1) uniform sampler2DShadow shadowMap;
layout(set = 1, binding = 0) uniform sampler2D colorMap;
layout(set = 1, binding = 1) uniform sampler2D bumpMap;
layout(set = 1, binding = 2) uniform sampler2D specularMap;

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec3 surfaceTangent;
layout(location = 3) in vec3 inPatchAndOpenness;
layout(location = 4) flat in int tile;
layout(location = 0) out vec4 color;

// The maps' coordinates and mip level. The filter is kept inside the patch's own tile.
vec3 mapCoordinates() {
    vec2 texel = 0.5 + inPatchAndOpenness.xy * (tile_size - 1.0);
    float footprint = sqrt(length(dFdx(texel)) * length(dFdy(texel)));
    float level = min(log2(max(footprint, 1.0)), log2(tile_size) - 2.0);
    float margin = 0.5 * exp2(ceil(level));
    int width = textureSize(colorMap, 0).x, across = width / int(tile_size);
    return vec3((vec2(tile % across, tile / across) * tile_size + clamp(texel, margin, tile_size - margin)) / width, level);
}

float highlight(vec3 normal, vec3 toLight, vec3 toEye, float specular) {
    float exponent = exp2(3.0 + 5.0 * specular);
    return pow(max(dot(normal, normalize(toLight + toEye)), 0.0), exponent) * specular * (0.25 + 0.012 * exponent);
}

void main() {
    vec3 at = mapCoordinates();
    vec3 albedo = textureLod(colorMap, at.xy, at.z).rgb;
    vec2 bump = textureLod(bumpMap, at.xy, at.z).rg;
    float specular = textureLod(specularMap, at.xy, at.z).r;
    float openness = clamp(inPatchAndOpenness.z, 0.0, 1.0);

    // Blinn's bump: the map is added to the normal, and no vector is taken to tangent space.
    float side = gl_FrontFacing ? 1.0 : -1.0;
    vec3 smoothNormal = normalize(surfaceNormal);
    vec3 binormal = cross(smoothNormal, surfaceTangent);
    vec3 normal = side * normalize(smoothNormal + bump_scale * (bump.x * surfaceTangent + bump.y * binormal));

    vec3 toEye = normalize(eye - world);
    float lit = filteredShadow(shadowMap, world_to_light * vec4(world + 0.012 * side * smoothNormal, 1.0));
    // Red light travels furthest under the skin, so it wraps furthest into the shade.
    const vec3 WRAP = vec3(0.22, 0.08, 0.04);
    float facing = dot(normal, to_light);
    vec3 sun = SUN * lit * (albedo * max(facing + WRAP, 0.0) / (1.0 + WRAP) + highlight(normal, to_light, toEye, specular) * max(facing, 0.0));
    float grazing = 1.0 - clamp(dot(normal, toEye), 0.0, 1.0);
    vec3 rim = vec3(0.5, 0.8, 1.0) * smoothstep(-0.15, 0.7, dot(normal, normalize(TO_GLOW + vec3(0.6, 0.3, 0.0)))) * ((0.35 + 1.1 * grazing) * albedo + 1.2 * specular * grazing * grazing);
    vec3 light = sun * (0.6 + 0.4 * openness) + (albedo * ambientLight(normal) * 1.25 + rim * openness) * openness;

    color = vec4(view == OCCLUSION ? vec3(openness)
        : view == NORMALS ? showVector(normal)
        : view == COLOR ? albedo
        : view == SPECULAR ? vec3(specular * specular)
        : tonemap(light), 1.0);
}
