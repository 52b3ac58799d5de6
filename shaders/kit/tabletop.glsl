// The fragment shader of the tabletop scene, all but its shadow.
#include "kit/paint.glsl"
#include "lib/color.glsl"
#include "lib/studio_light.glsl"
#include "tabletop_scene.glsl"

layout(set = 0, binding = 1) uniform sampler2D floorColor;

layout(location = 0) in vec3 world;
layout(location = 1) in vec3 surfaceNormal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 paint;
layout(location = 4) in vec4 lightClip;

// `visibility` is the share of the spotlight that nothing blocks.
vec4 shadeTabletop(float visibility) {
    const vec3 SPOT_COLOR = vec3(2.3, 2.0, 1.6);
    const vec3 BACKDROP = vec3(0.012, 0.016, 0.028);

    vec3 albedo = paint.rgb * modelColor() * mix(texture(floorColor, uv).rgb, vec3(1.0), paint.a);
    vec3 normal = normalize(gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 toLight = normalize(light - world);
    vec3 toEye = normalize(eye - world);
    float facing = max(dot(normal, toLight), 0.0);
    if (shadow_only) {
        return vec4(vec3(facing > 0.0 ? visibility : 0.0), 1.0);
    }

    // The cone is the circle inside the map, so nothing lit is ever off the map.
    float cone = 1.0 - smoothstep(0.55, 1.0, length(lightClip.xy) / max(lightClip.w, 1e-6));
    float metallic = metal * paint.a;
    vec3 reflectance = mix(vec3(0.02 + 0.03 * paint.a), albedo, metallic);
    float highlight = pow(max(dot(normal, normalize(toLight + toEye)), 0.0), 70.0);
    vec3 direct = SPOT_COLOR * facing * (albedo * (1.0 - metallic) + 10.0 * highlight * reflectance);
    vec3 sky = mix(vec3(0.16, 0.11, 0.07), vec3(0.09, 0.13, 0.22), normal.y * 0.5 + 0.5);
    vec3 fill = vec3(0.2, 0.21, 0.24) * max(dot(normal, toEye), 0.0) * (1.0 - abs(normal.y));
    vec3 indirect = albedo * (sky + fill) + 0.5 * paint.a * reflectance * studioReflection(reflect(-toEye, normal), 0.25);
    vec3 lit = mix(direct * cone * visibility + indirect, BACKDROP, smoothstep(2.5, 9.0, length(world.xz)));
    return vec4(tonemap(lit), 1.0);
}
