#version 450
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/tangent_space.glsl"
#include "push.glsl"

layout(set = 1, binding = 0) uniform sampler2D normalMap;
layout(set = 1, binding = 1) uniform sampler2D colorMap;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec3 eyeVector;
layout(location = 2) in vec3 lightVectors[LIGHTS];
layout(location = 0) out vec4 color;

const vec3 COLORS[LIGHTS] = vec3[](vec3(1.0, 0.96, 0.88), vec3(0.45, 0.5, 0.6), vec3(0.7, 0.7, 0.8), vec3(0.4, 0.16, 0.1));

// Phong's lobe around the mirror direction.
float lobe(vec3 reflection, vec3 toLight, float exponent) {
    return pow(max(dot(reflection, toLight), 0.0), exponent);
}

void main() {
    // Only x and y are stored: a tangent-space normal always has a positive z.
    vec3 normal = signedNormal(modelBumpOr(texture(normalMap, uv).xy), bump_scale);
    vec3 metal = modelColorOr(texture(colorMap, uv).rgb);
    vec3 reflection = reflect(-normalize(eyeVector), normal);

    vec3 light = 0.012 * metal;
    for (int i = 0; i < LIGHTS; i++) {
        vec3 toLight = normalize(lightVectors[i]);
        float diffuse = max(dot(normal, toLight), 0.0);
        // Metal is nearly all specular: a sharp lobe for the polish, and a wide one for the scratches.
        vec3 specular = (4.0 * metal + 0.4) * lobe(reflection, toLight, shininess) + 0.75 * metal * lobe(reflection, toLight, 5.0);
        light += COLORS[i] * (0.07 * metal * diffuse + specular * min(8.0 * diffuse, 1.0));
    }
    vec3 keyHighlight = vec3(lobe(reflection, normalize(lightVectors[0]), shininess));
    color = vec4(view == UNWRAPPED ? normal * 0.5 + 0.5 : view == SPECULAR ? keyHighlight : tonemap(light), 1.0);
    cutOutModel();
}
