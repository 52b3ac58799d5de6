// The light that the air adds along a ray. Whoever includes this says how light gets to each step.

// Both at a radius, under a sun at this cosine from straight up.
vec3 sunlightAt(float radius, float cosine);
vec3 multipleAt(float radius, float cosine);

struct Passage {
    vec3 light;
    vec3 transmittance;
    // What would be added if light of strength 1 came to every step from every side.
    vec3 rescattered;
};

// Up to `end`, or to the top of the air. `phases` are Rayleigh's and Mie's.
Passage march(vec3 origin, vec3 direction, vec3 sun, vec2 phases, float end, int count) {
    float closest = -dot(origin, direction);
    vec2 span = clamp(crossings(length(origin), -closest / length(origin), TOP), 0.0, end);
    // Steps are even in the square root of the distance from the lowest point, so they crowd where the air is thick.
    float lowest = clamp(closest, span.x, span.y);
    vec2 roots = vec2(-1.0, 1.0) * sqrt(abs(span - lowest));
    Passage passage = Passage(vec3(0.0), vec3(1.0), vec3(0.0));
    float from = span.x;
    for (int taken = 1; taken <= count; taken++) {
        float root = mix(roots.x, roots.y, float(taken) / float(count));
        float to = lowest + root * abs(root);
        vec3 point = origin + direction * 0.5 * (from + to);
        float radius = length(point);
        float cosine = dot(point, sun) / radius;
        Air air = airAt(radius);

        // The integral over the step, within which the air also dims its own light.
        vec3 kept = exp(-air.extinction * (to - from));
        vec3 weight = passage.transmittance * (1.0 - kept) / max(air.extinction, 1e-9);
        vec3 scattering = air.rayleigh + air.mie;
        vec3 once = sunlightAt(radius, cosine) * (air.rayleigh * phases.x + air.mie * phases.y);
        passage.light += weight * (once + scattering * multipleAt(radius, cosine));
        passage.rescattered += weight * scattering;
        passage.transmittance *= kept;
        from = to;
    }
    return passage;
}

Passage marchFromEye(vec3 direction, float end, int count) {
    float cosine = dot(direction, to_sun);
    return march(eyePoint(), direction, to_sun, vec2(rayleighPhase(cosine), miePhase(cosine)), end, count);
}
