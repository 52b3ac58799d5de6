#version 450
#include "kit/paint.glsl"
#include "lib/outline.glsl"

// The two tones have a colour of their own in rgb, and the share of the subject's in alpha.
layout(push_constant) uniform Push {
    vec4 cool;
    vec4 warm;
    vec3 to_light;
    float highlight;
    float line_pixels;
};

layout(location = 0) in vec3 surfaceNormal;
layout(location = 1) in vec3 toEye;
layout(location = 2) in vec3 albedo;
layout(location = 0) out vec4 color;

void main() {
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 view = normalize(toEye);
    // The model mixes colours as a painter does, by how they look, so it works on display values.
    vec3 own = pow(max(albedo * modelColor(), 0.0), vec3(1.0 / 2.2));
    vec3 tone = mix(cool.rgb + cool.a * own, warm.rgb + warm.a * own, 0.5 + 0.5 * dot(normal, to_light));
    float glint = pow(max(dot(reflect(-to_light, normal), view), 0.0), 24.0);
    tone = mix(min(tone, 1.0), vec3(1.0), highlight * glint);
    color = vec4(pow(tone * (1.0 - outline(dot(normal, view), line_pixels)), vec3(2.2)), 1.0);
    cutOutModel();
}
