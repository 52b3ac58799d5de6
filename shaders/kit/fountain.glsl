// The scene and the lights of the deferred demos. Every method lights a surface with these functions.
#include "fountain_spark.glsl"
#include "surface.glsl"

layout(set = 0, binding = 0) uniform Scene {
    mat4 world_to_eye;
    mat4 eye_to_clip;
    // From gl_FragCoord.xy and a depth.
    mat4 pixel_to_world;
    vec3 eye;
    float light_radius;
    uint light_count;
    float light_power;
    float near_plane;
};

layout(set = 0, binding = 1) readonly buffer Sparks {
    Spark sparks[];
};

// The night outside the windows.
const vec3 NIGHT = vec3(0.012, 0.025, 0.07);

// An interpolated 1 need not be exactly 1.
bool isGlass(Surface surface) {
    return surface.opacity < 0.99;
}

// It falls to exactly nothing at the radius, which is what lets a light be drawn as a rectangle.
vec3 sparkLight(Surface surface, vec3 position, vec3 color) {
    vec3 offset = position - surface.position;
    float squared = dot(offset, offset);
    float falloff = max(1.0 - squared / (light_radius * light_radius), 0.0);
    vec3 toLight = offset * inversesqrt(squared + 1e-6);
    // Light gets into glass from either side.
    toLight *= isGlass(surface) && dot(surface.normal, toLight) < 0.0 ? -1.0 : 1.0;
    return color * (light_power * falloff * falloff) * reflected(surface, toLight, normalize(eye - surface.position));
}

vec3 ambientLight(Surface surface) {
    vec3 moonlight = vec3(0.022, 0.032, 0.065) * (1.0 + dot(surface.normal, vec3(0.55, 0.3, 0.45)));
    // Glass glows a little, or it would only be seen where a spark is near.
    return surface.albedo * (isGlass(surface) ? vec3(0.4) : moonlight);
}
