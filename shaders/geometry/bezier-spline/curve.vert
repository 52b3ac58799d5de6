#version 450

layout(set = 0, binding = 0) uniform Curve {
    vec4 points[4];
    mat4 world_to_clip;
    vec4 start_color;
    vec4 end_color;
    vec2 pen_radius;
};

layout(location = 0) in float t;
layout(location = 0) out vec4 ink;

void main() {
    float s = 1.0 - t;
    vec4 point = s * s * s * points[0] + 3.0 * s * s * t * points[1] + 3.0 * s * t * t * points[2] + t * t * t * points[3];
    gl_Position = world_to_clip * point;

    // Instances after the first fill the pen's disc, along a golden-angle spiral.
    float turn = 2.39996 * gl_InstanceIndex;
    gl_Position.xy += pen_radius * sqrt(gl_InstanceIndex / 48.0) * vec2(cos(turn), sin(turn)) * gl_Position.w;
    ink = mix(start_color, end_color, t);
}
