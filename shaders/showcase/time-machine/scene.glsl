layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 world_to_light;
    vec3 eye;
    float age;
    vec3 light;
    float spread;
    uint view;
};

// The tyres go flat on one side first, and the floor squashes what would sink through it.
vec3 sagged(vec3 position) {
    position.y -= smoothstep(0.6, 1.0, age) * (0.06 + 0.035 * position.x + 0.016 * position.z);
    return vec3(position.x, max(position.y, 0.002), position.z);
}
