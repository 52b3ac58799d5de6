#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 1, binding = 0) uniform samplerCube lightCube;
layout(set = 1, binding = 1) uniform sampler2D normalMap;

layout(location = 0) in mat3 tangentToLight;
layout(location = 3) in vec3 viewRay;
layout(location = 4) in vec2 uv;
layout(location = 5) in vec3 tint;
layout(location = 0) out vec4 color;

const uint SPECULAR = 1;
const vec3 LAMP_COLOR = vec3(1.5, 1.25, 0.85), AMBIENT = vec3(0.1, 0.14, 0.3);

void main() {
    vec4 texel = modelNormalOr(texture(normalMap, uv));
    vec3 normal = normalize(tangentToLight * unpackNormal(texel, bump_scale));
    vec3 incident = normalize(viewRay);
    float specular = texture(lightCube, reflect(incident, normal)).r;

    // In light space, N·L is the normal's z. The map's alpha is a height, and hollows are dark.
    float facing = clamp(6.0 * tangentToLight[2].z + 0.5, 0.0, 1.0);
    float grazing = 1.0 - abs(dot(incident, normal));
    vec3 base = tint * modelColor() * texel.a * texel.a;
    vec3 lit = base * AMBIENT + 1.2 * texel.a * grazing * grazing * grazing * AMBIENT
        + LAMP_COLOR * facing * (base * max(normal.z, 0.0) + 2.5 * specular);
    color = vec4(view == SPECULAR ? vec3(specular) : tonemap(lit), 1.0);
    cutOutModel();
}
