#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/shadow.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

const uint APERTURE = 0, HORIZON = 1;
layout(constant_id = 0) const uint METHOD = APERTURE;

layout(set = 1, binding = 0) uniform sampler2DShadow shadowMap;
layout(set = 2, binding = 0) uniform sampler2D colorMap;
layout(set = 2, binding = 1) uniform sampler2D normalMap;
layout(set = 2, binding = 2) uniform sampler2D apertureMap;
layout(set = 2, binding = 3) uniform sampler3D horizonMap;

layout(location = 0) in vec3 lightVector;
layout(location = 1) in vec3 upVector;
layout(location = 2) in vec4 lightClip;
layout(location = 3) in vec2 uv;
layout(location = 4) in vec3 tint;
layout(location = 0) out vec4 color;

const uint SHADOW = 1, AMBIENT = 2;
const vec3 SUN_COLOR = vec3(2.3, 1.65, 1.0), SKY = vec3(0.2, 0.29, 0.52), GROUND = vec3(0.2, 0.16, 0.13);

void main() {
    vec3 normal = unpackNormal(texture(normalMap, uv), 1.0);
    vec3 toLight = normalize(lightVector);

    // How far the sun is inside the visible sky, and how much sky there is.
    float clearance = toLight.z, open = 1.0;
    if (METHOD == APERTURE) {
        vec4 disc = texture(apertureMap, uv);
        open = disc.a;
        // A disc over this share of the hemisphere reaches to where the cosine is 1 − share.
        clearance = dot(toLight, normalize(disc.xyz * 2.0 - 1.0)) - (1.0 - open);
    } else if (METHOD == HORIZON) {
        // The angle jumps by a whole turn, which would wreck derivatives; so this map has no mips.
        float turn = atan(toLight.y, toLight.x + 1e-6) / radians(360.0);
        clearance = toLight.z - textureLod(horizonMap, vec3(uv, turn), 0.0).r;
    }
    float lit = smoothstep(-softness, softness, clearance);

    float sunlight = max(dot(normal, toLight), 0.0) * lit * smoothstep(0.0, 0.08, toLight.z) * filteredShadow(shadowMap, lightClip);
    vec3 ambient = mix(GROUND, SKY, dot(normal, upVector) * 0.5 + 0.5) * open;
    vec3 shaded = tonemap(tint * modelColorOr(texture(colorMap, uv).rgb) * (ambient + SUN_COLOR * sunlight));
    color = vec4(view == SHADOW ? vec3(lit) : view == AMBIENT ? vec3(open) : shaded, 1.0);
    cutOutModel();
}
