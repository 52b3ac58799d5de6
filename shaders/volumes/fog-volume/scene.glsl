layout(set = 0, binding = 0) uniform Scene {
    mat4 clip_to_eye;
    mat4 fog_to_clip;
    vec3 eye;
    float density;
    vec3 fog_center;
    bool thickness_only;
};
