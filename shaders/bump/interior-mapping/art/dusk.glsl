vec3 dusk(vec3 direction) {
    float up = max(direction.y, 0.0);
    vec3 glow = mix(vec3(0.3, 0.16, 0.26), vec3(0.95, 0.36, 0.12), (1.0 - smoothstep(-1.0, 0.3, direction.z)));
    vec3 sky = mix(vec3(0.025, 0.06, 0.2), glow, exp(-5.5 * up));
    return mix(sky, vec3(0.02, 0.02, 0.035), (1.0 - smoothstep(-0.06, 0.0, direction.y)));
}
