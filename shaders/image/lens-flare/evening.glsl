// The colour of the air in a unit direction, without clouds.
vec3 evening(vec3 direction, vec3 toSun) {
    float up = max(direction.y, 0.0);
    float toward = dot(direction, toSun) * 0.5 + 0.5;
    float near = toward * toward * toward * toward;
    vec3 low = mix(vec3(0.3, 0.13, 0.16), vec3(0.85, 0.3, 0.07), near);
    return mix(vec3(0.012, 0.04, 0.13), low, exp(-up * (8.0 - 3.0 * near * near)))
        + vec3(0.3, 0.13, 0.03) / (1.0 + 260.0 * (1.0 - toward));
}
