#version 450
// A thin film between veins. It hides little and adds much, so the order of the four wings hardly shows.
#include "light.glsl"

layout(set = 1, binding = 0) uniform sampler2D pattern;

void main() {
    vec3 wing = texture(pattern, uvAndLamp.xy).rgb;
    float outward = clamp(uvAndLamp.y, 0.0, 1.0);
    vec3 ray = viewRay();
    vec3 normal = faceforward(normalize(worldNormal), ray, worldNormal);

    // Light off the two faces of the film interferes, by a path that depends on thickness and angle.
    float path = 0.9 * outward + 0.16 * wing.g + 0.9 * bloodTerms.x;
    vec3 film = 0.55 + 0.45 * cos(6.2832 * (path * vec3(0.85, 1.0, 1.2)));
    vec3 tint = mix(film * vec3(0.6, 0.8, 1.3), vec3(1.2, 1.0, 0.6), wing.r);
    float opacity = mix(0.12 + 0.3 * outward * outward, 0.6, wing.r);

    float glitter = wing.b * (1.0 + sin(5.0 * time + 60.0 * wing.g));
    vec3 diffuse = (diffuseLight(normal) + diffuseLight(-normal)) * tint * 0.36;
    vec3 specular = specularLight(reflect(ray, normal)) * film * 0.1 + specularLight(CLEARING) * glitter;
    vec3 through = backLight(ray) * tint * 0.1;
    color = vec4(shown(diffuse, specular, through, 0.0, normal), 1.0) * opacity;
}
