layout(push_constant) uniform Push {
    vec3 first_light;
    float line_pixels;
    vec3 second_light;
    uint shadow_of;
    vec2 pixel_to_paper;
};
