layout(set = 0, binding = 0) uniform World {
    vec3 center;
    float radius;
    mat4 eye_to_surface;
    mat4 projection;
    vec3 to_sun;
    float least_alpha;
    vec3 air;
};

// The quad's half width, in radii.
const float MARGIN = 1.1;
