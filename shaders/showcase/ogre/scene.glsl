layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 world_to_light;
    vec3 eye;
    float bump_scale;
    vec3 to_light;
    uint view;
    float tile_size;
    float travelled;
};

const vec3 SUN = vec3(1.75, 1.4, 1.0);
// The bright mist behind him.
const vec3 TO_GLOW = vec3(0.3, 0.3, -0.905);

vec3 ambientLight(vec3 normal) {
    return mix(vec3(0.1, 0.085, 0.06), vec3(0.24, 0.33, 0.43), normal.y * 0.5 + 0.5);
}

vec3 mistColor(vec3 direction) {
    float towards = max(dot(direction, normalize(vec3(-0.1, 0.22, -1.0))), 0.0);
    towards *= towards;
    towards *= towards;
    towards *= towards;
    return vec3(0.03, 0.056, 0.075) + vec3(0.05, 0.09, 0.11) * towards + vec3(0.16, 0.2, 0.18) * towards * towards * towards * towards;
}

vec3 inMist(vec3 light, vec3 world) {
    float range = distance(world, eye), far = length(world.xz) / 29.0;
    // The mist is thickest near the ground, and hides all at the wood's edge.
    float density = 1.0 - exp(-far * far * 2.0 - far * 3.0 * exp(-0.7 * max(world.y, 0.0)) * smoothstep(0.07, 0.25, far)) * (1.0 - smoothstep(0.75, 1.0, far));
    return mix(light, mistColor((world - eye) / range), density);
}
