const vec3 GLOW = vec3(0.05, 0.5, 1.0);
const vec3 OUTLINE = vec3(0.02, 0.01, 0.03);

vec3 fill(vec2 at) {
    return mix(vec3(1.0, 0.62, 0.04), vec3(0.85, 0.05, 0.03), smoothstep(0.25, 0.8, at.y));
}

// A faint chequer of the texture's own texels, at its usual size.
vec3 backdrop(vec2 at) {
    vec2 texel = floor(at * vec2(128.0, 64.0));
    return vec3(0.014, 0.022, 0.06) * (1.0 + 0.2 * mod(texel.x + texel.y, 2.0)) / (0.7 + 2.0 * dot(at - 0.5, at - 0.5));
}
