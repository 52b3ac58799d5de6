#version 450
layout(push_constant) uniform Push {
    float opacity;
};

layout(set = 1, binding = 0) uniform sampler2D ramp;

layout(location = 0) in float facing;
layout(location = 0) out vec4 color;

void main() {
    // The sign goes only after interpolation, so that a triangle across the outline passes through 0.
    vec4 film = textureLod(ramp, vec2(abs(facing), 0.5), 0.0);
    color = vec4(film.rgb * opacity, film.a);
}
