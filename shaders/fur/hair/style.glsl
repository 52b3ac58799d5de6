layout(set = 0, binding = 0) uniform Style {
    mat4 world_to_clip;
    mat4 model_to_world;
    // Where the body was a moment ago.
    mat4 earlier_to_world;
    // Its place, and its pull.
    vec4 gravity_point;
    // The coefficients of u, u² and u³ in the bend.
    vec3 polynomial;
    float hair_length;
    vec3 constant_bend;
    float inertia;
    vec3 eye;
    float radius;
    vec3 lamp;
    float fade;
    vec3 diffuse_color;
    float shininess;
    vec3 specular_color;
};
