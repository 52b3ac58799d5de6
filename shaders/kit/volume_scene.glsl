// Positions and directions are in the volume's own space, where its box runs from -half_size to half_size.
layout(set = 0, binding = 0) uniform Scene {
    mat4 volume_to_clip;
    vec3 eye;
    float density;
    vec3 half_size;
    float threshold;
    vec3 to_light;
    bool lighting;
    vec4 cut_plane;
};

// The data fades out over this distance on each side of the cut.
const float CUT_SOFTNESS = 0.02;
