layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 world_to_light;
    vec3 eye;
    float ring_repeat;
    vec3 to_light;
    float lod_bias;
};

const vec3 HALF_PIECE = vec3(0.08, 0.5, 0.25);

// A place is x, z, heading and tilt.
mat3 turnOf(vec4 place) {
    vec2 heading = vec2(cos(place.z), sin(place.z)), tilt = vec2(cos(place.w), sin(place.w));
    vec3 ahead = vec3(heading.x, 0.0, heading.y), up = vec3(0.0, 1.0, 0.0);
    return mat3(ahead * tilt.x - up * tilt.y, up * tilt.x + ahead * tilt.y, cross(ahead, up));
}

// A piece pivots on its front bottom edge.
vec3 placed(vec3 point, vec4 place) {
    return vec3(place.x, 0.0, place.y) + turnOf(place) * (point + vec3(-HALF_PIECE.x, HALF_PIECE.y, 0.0));
}

// The lamp's pool of light.
float poolAt(vec3 world) {
    float fall = 1.0 / (1.0 + 0.0025 * dot(world.xz, world.xz));
    return fall * fall;
}
