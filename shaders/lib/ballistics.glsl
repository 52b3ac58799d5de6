// The exact motion under a = gravity − drag × v.
#ifndef BALLISTICS_GLSL
#define BALLISTICS_GLSL

// How far a particle has gone after `age` seconds.
vec3 flight(vec3 velocity, vec3 gravity, float drag, float age) {
    float x = drag * age;
    // (1 − e⁻ˣ) / x and (x − 1 + e⁻ˣ) / x², by their series where the differences would cancel.
    float fall = x < 0.1 ? 0.5 - x / 6.0 + x * x / 24.0 : (x - 1.0 + exp(-x)) / (x * x);
    float coast = 1.0 - x * fall;
    return velocity * age * coast + gravity * age * age * fall;
}

#endif
