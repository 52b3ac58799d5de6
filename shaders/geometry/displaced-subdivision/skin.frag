#version 450
// The normal comes from the map's slopes at each pixel, so the shading stays as it is when a level changes.
#include "kit/transforms.glsl"
#include "height.glsl"
#include "art/light.glsl"

layout(location = 0) in vec4 displaced;
layout(location = 1) in vec3 smoothNormal;
layout(location = 2) in vec3 tint;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(smoothNormal);
    vec3 at = (displaced.xyz - normal * displaced.w) * tiles;
    vec3 x = texture(heightMap, at.yz).rgb;
    vec3 y = texture(heightMap, at.zx).rgb;
    vec3 z = texture(heightMap, at.xy).rgb;
    vec3 weights = projectionWeights(normal);
    vec3 gradient = height * tiles * (weights.x * vec3(0.0, x.gb) + weights.y * vec3(y.b, 0.0, y.g) + weights.z * vec3(z.gb, 0.0));
    normal = normalize(normal - gradient + normal * dot(normal, gradient));

    vec3 world = (model_to_world * vec4(displaced.xyz, 1.0)).xyz;
    vec3 albedo = skinColor(tint, dot(vec3(x.r, y.r, z.r), weights));
    color = vec4(pondLight(Surface(world, mat3(model_to_world) * normal, albedo, 0.5, vec3(0.0))), 1.0);
}
