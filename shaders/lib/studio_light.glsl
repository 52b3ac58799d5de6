// The studio's light, for props and for demos whose subject is not the lighting. All in world space.
#ifndef STUDIO_LIGHT_GLSL
#define STUDIO_LIGHT_GLSL

const vec3 KEY_DIRECTION = vec3(-0.4243, 0.7071, 0.5657);
const vec3 KEY_COLOR = vec3(1.0, 0.93, 0.82);
const vec3 RIM_DIRECTION = vec3(0.7428, 0.3714, -0.5571);
const vec3 RIM_COLOR = vec3(0.35, 0.5, 0.75);

// The light from the room, without the lamps: cool from above, dim from the floor.
vec3 studioAmbient(vec3 normal) {
    return mix(vec3(0.05, 0.05, 0.06), vec3(0.17, 0.2, 0.26), normal.y * 0.5 + 0.5);
}

vec3 studioDiffuse(vec3 normal) {
    return studioAmbient(normal) + KEY_COLOR * max(dot(normal, KEY_DIRECTION), 0.0)
        + RIM_COLOR * max(dot(normal, RIM_DIRECTION), 0.0);
}

// What a mirror direction sees: two round soft boxes, a ceiling and a horizon, blurred by roughness.
vec3 studioReflection(vec3 direction, float roughness) {
    float blur = 0.006 + roughness * roughness;
    float spread = 0.05 / (0.05 + blur * 0.5);
    return mix(vec3(0.04, 0.045, 0.06), vec3(0.25, 0.3, 0.4) + 0.6 * max(direction.y, 0.0),
               smoothstep(-2.0 * blur, 2.0 * blur, direction.y))
        + 16.0 * spread * KEY_COLOR * smoothstep(0.96 - blur, 0.96 + blur, dot(direction, KEY_DIRECTION))
        + 12.0 * spread * RIM_COLOR * smoothstep(0.94 - blur, 0.94 + blur, dot(direction, RIM_DIRECTION));
}

// Linear light from a plastic (metal = 0) or metal (1) surface. Both vectors are unit vectors.
vec3 studioShade(vec3 color, vec3 normal, vec3 toEye, float roughness, float metal) {
    float grazing = 1.0 - clamp(dot(normal, toEye), 0.0, 1.0);
    float grazing2 = grazing * grazing;
    vec3 fresnel = mix(mix(vec3(0.04), color, metal), vec3(1.0), grazing2 * grazing2 * grazing * (1.0 - roughness));
    return color * (1.0 - metal) * studioDiffuse(normal)
        + fresnel * studioReflection(reflect(-toEye, normal), roughness);
}

#endif
