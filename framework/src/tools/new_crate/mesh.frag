#version 450
// Colours are linear: the attachment encodes them as sRGB.

layout(push_constant) uniform Push {
    mat4 view_projection;
    vec3 eye;
    float angle;
    float rim;
};

layout(location = 0) in vec3 worldNormal;
layout(location = 1) in vec3 toEye;

layout(location = 0) out vec4 color;

void main() {
    vec3 n = normalize(worldNormal), v = normalize(toEye), l = normalize(vec3(-0.4, 0.7, 0.6));
    vec3 diffuse = vec3(0.75, 0.2, 0.06) * (max(dot(n, l), 0.0) + 0.06);
    float highlight = 0.6 * pow(max(dot(n, normalize(l + v)), 0.0), 90.0);
    float edge = pow(max(1.0 - abs(dot(n, v)), 0.0), 3.0);
    color = vec4(diffuse + highlight + rim * edge * vec3(0.2, 0.5, 1.0), 1.0);
}
