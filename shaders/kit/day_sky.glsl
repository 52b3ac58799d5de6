// A summer sky with fair-weather clouds, from the detail texture of kit/landscape.glsl, which must come first.

const vec3 DAY_SUN = vec3(1.9, 1.6, 1.2);
const vec3 DAY_AMBIENT = vec3(0.26, 0.36, 0.55);
const vec3 DAY_HAZE = vec3(0.56, 0.67, 0.82);

vec3 daySky(vec3 direction, vec3 toSun) {
    float up = max(direction.y, 0.0);
    vec3 sky = mix(vec3(0.05, 0.19, 0.62), DAY_HAZE, exp(-4.5 * up));
    vec2 overhead = direction.xz / (up + 0.18) * 0.035;
    float cloud = textureLod(detail, overhead, 0.0).r + 0.22 * textureLod(detail, overhead * 4.3, 0.0).g;
    vec3 cloudColor = mix(vec3(1.0, 0.97, 0.93), vec3(0.62, 0.67, 0.78), smoothstep(0.74, 0.98, cloud));
    sky = mix(sky, cloudColor, smoothstep(0.64, 0.8, cloud) * smoothstep(0.02, 0.16, up));
    return sky + DAY_SUN * 0.0012 / (1.0015 - dot(direction, toSun));
}
