#version 450
#include "kit/paint.glsl"
#include "lens.glsl"
#include "lib/dielectric.glsl"

layout(set = 0, binding = 1) uniform sampler2D markings;
layout(set = 0, binding = 3) uniform samplerCube room;

layout(location = 0) out vec4 color;

const vec3 BAIZE = vec3(0.006, 0.17, 0.085);

// Three round lamps hang in a row over the table.
float lamps(vec3 direction) {
    vec3 alignment = direction * mat3(-0.55, 0.78, 0.298, -0.12, 0.88, 0.459, 0.36, 0.82, 0.445);
    return dot(smoothstep(0.984, 0.992, alignment), vec3(1.0));
}

void main() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 ray = normalize(world - eye);
    vec3 mirrored = reflect(ray, normal);
    vec3 diffuse = vec3(0.95, 0.9, 0.8) * smoothstep(-0.35, 1.0, dot(normal, vec3(-0.25, 0.8, 0.545)))
        + mix(0.3 * BAIZE, vec3(0.14), normal.y * 0.5 + 0.5);
    vec3 seen = mix(BAIZE * (1.0 + mirrored.y), min(textureLod(room, mirrored, 0.0).rgb, 4.0) * 1.6 + 45.0 * lamps(mirrored),
                    smoothstep(-0.06, 0.0, mirrored.y));
    vec3 albedo = paint * modelColor() * texture(markings, uv).rgb;
    color = vec4(mix(albedo * diffuse, seen, schlickReflectance(0.05, dot(ray, normal))), blurriness());
    cutOutModel();
}
