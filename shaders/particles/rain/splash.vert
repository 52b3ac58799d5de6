#version 450
// Two quads for each site: a ripple that lies on the surface, and a crown that stands on it.
#include "weather.glsl"

layout(location = 0) in vec3 site;
layout(location = 1) in vec3 normal;

layout(location = 0) out vec2 corner;
layout(location = 1) flat out vec3 light;
layout(location = 2) flat out vec3 siteNormal;
// How far through its life it is, a random number, and whether this is the crown.
layout(location = 3) flat out vec3 state;

const float LIFETIME = 0.38;

void main() {
    float beats = time * intensity / LIFETIME + random4(uvec4(gl_InstanceIndex)).x;
    float spent = fract(beats) / intensity;
    vec4 dice = random4(uvec4(gl_InstanceIndex, beats, 1, 0));
    // A slope catches drops in proportion to this cosine, and the lee side none.
    float exposure = -dot(normal, rain_direction);
    bool isSplashing = spent < 1.0 && dice.x < exposure;
    float radius = isSplashing ? mix(0.04, 0.08, dice.y) * (0.2 + 0.8 * sqrt(spent)) : 0.0;

    bool isCrown = gl_VertexIndex >= 6;
    vec3 toEye = normalize(eye - site);
    vec3 across = normalize(cross(normal, toEye) + 1e-6);
    corner = quadCorner(gl_VertexIndex);
    vec3 offset = across * corner.x + (isCrown ? normal * (corner.y + 1.0) * 0.7 : cross(across, normal) * corner.y);
    // Moved along the line of sight, it clears the surface's depth without seeming to move.
    gl_Position = world_to_clip * vec4(site + offset * radius + toEye * 0.012, 1.0);
    // From above, a flat crown would be seen edge-on, so it fades out before that.
    light = waterLight(site) * (isCrown ? 1.0 - smoothstep(0.5, 0.9, abs(dot(normal, toEye))) : 0.55);
    siteNormal = normal;
    state = vec3(min(spent, 1.0), dice.z, isCrown);
}
