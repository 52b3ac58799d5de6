layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_clip;
    mat4 clip_to_direction;
    vec4 lamps[2];
    vec4 lamp_intensities[2];
    vec3 eye;
    float exposure;
    uint view;
    uint tone_map;
    uint samples;
    bool compensates;
};
layout(set = 0, binding = 1) uniform samplerCube environment;
layout(set = 0, binding = 2) uniform samplerCube prefiltered;
layout(set = 0, binding = 3) uniform samplerCube irradiance;
layout(set = 0, binding = 4) uniform sampler2D splitSumTable;
