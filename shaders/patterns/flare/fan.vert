#version 450
// Each triangle is the middle and two neighbours on the rim. Each instance is a layer.

layout(push_constant) uniform Push {
    vec2 scale;
    float turn;
    float distortion;
};

layout(set = 0, binding = 0) uniform sampler2D profiles;

layout(location = 0) out float outward;
layout(location = 1) flat out vec3 tint;

const int RIM_VERTICES = 512;

// A tint, and a size.
const vec4 LAYERS[4] = vec4[](
    vec4(1.0, 0.62, 0.26, 1.0), vec4(0.04, 0.3, 0.8, 1.1), vec4(0.9, 0.45, 0.1, 0.6), vec4(1.0, 1.0, 1.0, 0.42));

void main() {
    int corner = gl_VertexIndex % 3;
    float around = float((gl_VertexIndex / 3 + corner / 2) % RIM_VERTICES) / RIM_VERTICES;
    float layer = float(gl_InstanceIndex);

    // Linear filtering down the image is the blend from one profile to the next.
    float profile = textureLod(profiles, vec2(around, 4.0 * turn + 0.3 * layer), 0.0).r;
    float radius = mix(1.0, profile, distortion) * LAYERS[gl_InstanceIndex].a;
    float angle = 6.2831853 * fract(around + turn * (gl_InstanceIndex % 2 == 0 ? 1.0 : -1.0) + 0.13 * layer);

    outward = corner == 0 ? 0.0 : 1.0;
    tint = LAYERS[gl_InstanceIndex].rgb;
    gl_Position = vec4(outward * radius * vec2(cos(angle), sin(angle)) * scale, 0.5, 1.0);
}
