#include "lib/hash.glsl"

layout(set = 0, binding = 0) uniform Forces {
    vec3 magnet_position;
    float magnet;
    vec3 nozzle;
    float time;
    mat4 world_to_eye;
    mat4 projection;
    float lifetime;
    float launch;
    float spread;
    float gravity;
    float shear;
    float start_size;
    float end_size;
    float spin;
    float frame_rate;
};

layout(location = 0) out vec2 uv;
layout(location = 1) flat out vec3 center;
layout(location = 2) flat out vec2 spentAndHue;

// A particle's random numbers, from its phase.
vec4 traitsOf(float phase) {
    return random4(uvec4(floatBitsToUint(phase)));
}

void emit(vec3 start, vec3 direction, float phase) {
    vec4 traits = traitsOf(phase);
    float spent = fract(time / lifetime + phase), age = spent * lifetime;
    vec3 velocity = direction * launch;

    center = start + velocity * age;
    center.y -= gravity * age * age / 2.0;
    // The wind's speed is proportional to height, so the drift is the integral of the two lines above.
    center.x += shear * (velocity.y / 2.0 - gravity * age / 6.0) * age * age;
    center = mix(center, magnet_position, magnet * spent * spent * spent);

    vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    float angle = spin * (2.0 * traits.w - 1.0) * age;
    float size = mix(start_size, end_size, spent) * smoothstep(0.0, 0.15, spent) * smoothstep(0.0, 0.05, 1.0 - spent);
    vec2 offset = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * (corner * 2.0 - 1.0) * size;
    gl_Position = projection * (world_to_eye * vec4(center, 1.0) + vec4(offset, 0.0, 0.0));

    int frame = int(age * frame_rate + 4.0 * traits.y) & 3;
    uv = (vec2(frame & 1, frame >> 1) + vec2(corner.x, 1.0 - corner.y)) / 2.0;
    spentAndHue = vec2(spent, traits.x);
}
