// What every step shares. Lighting is in world space.

layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    vec3 eye;
    float shininess;
    vec3 light;
    bool renormalize;
};

const vec3 LIGHT_COLOR = vec3(1.0, 0.95, 0.86);

vec3 ambient(vec3 normal) {
    return mix(vec3(0.05, 0.05, 0.06), vec3(0.14, 0.17, 0.23), normal.y * 0.5 + 0.5);
}

vec3 lambert(vec3 normal, vec3 toLight) {
    return LIGHT_COLOR * max(dot(normal, toLight), 0.0);
}

vec3 blinnPhong(vec3 normal, vec3 toLight, vec3 toEye) {
    float alignment = max(dot(normal, normalize(toLight + toEye)), 0.0);
    return dot(normal, toLight) > 0.0 ? LIGHT_COLOR * pow(alignment, shininess) : vec3(0.0);
}
