#version 450
// A square around one bulge, which drifts on a course of its own.

layout(push_constant) uniform Push {
    float time;
};

layout(location = 0) out vec2 offset;

void main() {
    float bulge = float(gl_InstanceIndex / 4);
    vec2 start = 0.5 + bulge * vec2(0.7549, 0.5698);
    vec2 velocity = 0.06 * vec2(cos(2.4 * bulge), sin(2.4 * bulge));
    vec2 center = fract(start + velocity * time);
    float radius = 0.09 + 0.07 * fract(0.5 + 0.618 * bulge);

    vec2 copy = vec2(gl_InstanceIndex & 1, (gl_InstanceIndex >> 1) & 1) * mix(vec2(-1.0), vec2(1.0), lessThan(center, vec2(0.5)));
    offset = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    gl_Position = vec4((center + copy + radius * offset) * 2.0 - 1.0, 0.0, 1.0);
}
