// The Earth's air. Lengths are in kilometres from the planet's middle, and the sun's light above the air is 1.
layout(push_constant) uniform Push {
    vec3 to_sun;
    float altitude;
    float haze;
    float ozone;
    float multiple_scattering;
    int steps;
};

const float PI = 3.14159265;
const float GROUND = 6360.0;
const float TOP = 6460.0;

// What a kilometre scatters by molecules and by haze, and what it takes from a ray in all.
struct Air {
    vec3 rayleigh;
    float mie;
    vec3 extinction;
};

Air airAt(float radius) {
    float height = max(radius - GROUND, 0.0);
    vec3 rayleigh = vec3(5.802e-3, 13.558e-3, 33.1e-3) * exp(-height / 8.0);
    float mie = 3.996e-3 * haze * exp(-height / 1.2);
    vec3 absorbed = vec3(0.65e-3, 1.881e-3, 0.085e-3) * ozone * max(1.0 - abs(height - 25.0) / 15.0, 0.0);
    return Air(rayleigh, mie, rayleigh + mie / 0.9 + absorbed);
}

float rayleighPhase(float cosine) {
    return 3.0 / (16.0 * PI) * (1.0 + cosine * cosine);
}

// Cornette and Shanks's.
float miePhase(float cosine) {
    const float G = 0.8;
    return 2.0 * rayleighPhase(cosine) * (1.0 - G * G) / (2.0 + G * G) * pow(1.0 + G * G - 2.0 * G * cosine, -1.5);
}

// The two distances at which a ray from `radius`, at this cosine from straight up, crosses a sphere; −1 for a miss.
vec2 crossings(float radius, float cosine, float sphere) {
    float squared = radius * radius * cosine * cosine - (radius - sphere) * (radius + sphere);
    return squared < 0.0 ? vec2(-1.0) : -radius * cosine + vec2(-1.0, 1.0) * sqrt(squared);
}

// The cosine from straight up of the horizon.
float horizon(float radius) {
    return -sqrt(max((radius - GROUND) * (radius + GROUND), 0.0)) / radius;
}

// The share of the sun's disc that is above it.
float sunAboveHorizon(float radius, float cosine) {
    return smoothstep(-0.005, 0.005, cosine - horizon(radius));
}

// The share of light that gets out of the air. The steps crowd at the start, where the air is thickest.
vec3 transmittanceToTop(float radius, float cosine, int count) {
    float way = max(crossings(radius, cosine, TOP).y, 0.0);
    vec3 depth = vec3(0.0);
    for (int taken = 0; taken < count; taken++) {
        float share = (float(taken) + 0.5) / float(count);
        float along = way * share * share;
        depth += airAt(sqrt(radius * radius + along * (along + 2.0 * radius * cosine))).extinction * 2.0 * share;
    }
    return exp(-depth * way / float(count));
}

vec3 eyePoint() {
    return vec3(0.0, GROUND + altitude, 0.0);
}
