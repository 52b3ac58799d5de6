layout(push_constant) uniform Push {
    vec3 lamp;
    float shells;
    float fur_length;
    float density;
    // 1 uses the hairs' normals, and 0 the skin's.
    float roundness;
};
