layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    vec4 sheets[2];
    vec3 eye;
    float haze;
    vec3 to_sun;
    bool fog_only;
};

// The table's u runs over distances from 0, and its v over heights from the lowest.
const float FARTHEST = 80.0;
const float LOWEST = -2.0;
const float HIGHEST = 14.0;

vec2 tableCoordinates(vec3 point) {
    return vec2(distance(point, eye) / FARTHEST, (point.y - LOWEST) / (HIGHEST - LOWEST));
}
