#version 450
#include "kit/transforms.glsl"

layout(constant_id = 0) const bool USE_SERIES = true;
layout(constant_id = 1) const uint TERMS = 4;

layout(push_constant) uniform Push {
    float amplitude;
    float wavenumber;
    float phase;
};

layout(location = 0) in vec2 point;
layout(location = 0) out vec3 reflection;
layout(location = 1) out float wave;

const float PI = 3.14159265;

float sine(float angle) {
    // The series is good only near 0, so fold the angle into ±π/2, where the sine takes all its values.
    float x = abs(mod(angle - 0.5 * PI, 2.0 * PI) - PI) - 0.5 * PI;
    float x2 = x * x;
    vec4 powers = x * vec4(1.0, x2, x2 * x2, x2 * x2 * x2);
    vec4 coefficients = vec4(1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0) * vec4(lessThan(uvec4(0, 1, 2, 3), uvec4(TERMS)));
    return USE_SERIES ? dot(powers, coefficients) : sin(x);
}

void main() {
    // The hyperbola rounds off the point that the wave would have at its centre.
    float radius = sqrt(dot(point, point) + 0.002);
    float angle = wavenumber * radius - phase;
    float swell = amplitude / (1.0 + 4.0 * radius);
    wave = sine(angle);
    float slope = swell * (wavenumber * sine(angle + 0.5 * PI) - 4.0 * wave / (1.0 + 4.0 * radius));

    vec3 position = vec3(point.x, swell * wave, point.y);
    vec3 normal = normalize(vec3(-slope * point / radius, 1.0).xzy);
    gl_Position = model_to_clip * vec4(position, 1.0);
    reflection = reflect(position - eye, normal);
}
