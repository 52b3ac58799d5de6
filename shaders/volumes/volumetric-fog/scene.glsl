layout(set = 0, binding = 0) uniform Scene {
    mat4 clip_to_world;
    mat4 world_to_sun;
    vec3 eye;
    float density;
    vec3 to_sun;
    float turbulence;
    vec3 lightmap_min;
    float time;
    vec3 lightmap_size;
    uint steps;
    bool fog_only;
};

const vec3 SUN_COLOR = vec3(1.0, 0.76, 0.46);

vec3 unproject(vec2 uv, float depth) {
    vec4 point = clip_to_world * vec4(uv * 2.0 - 1.0, depth, 1.0);
    return point.xyz / point.w;
}
