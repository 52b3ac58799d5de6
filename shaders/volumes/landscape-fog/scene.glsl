layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    vec3 to_sun;
    uint view;
    float fog_start;
    float fog_end;
    float valley_top;
    float valley_scale;
};

const uint VIEW_DEPTH_FOG = 1;
const uint VIEW_VALLEY_FOG = 2;

// The colour of the distance, which the sky shares at the horizon so that the land fades into it.
const vec3 HAZE = vec3(0.5, 0.56, 0.74);
const vec3 MIST = vec3(0.9, 0.88, 0.88);
