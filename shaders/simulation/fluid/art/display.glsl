#include "lib/color.glsl"

vec3 smokeColor(vec4 dye) {
    return tonemap(vec3(0.004, 0.005, 0.012) + 1.4 * dye.rgb * dot(dye.rgb, vec3(0.8)));
}

// Red above 0, and blue below.
vec3 signedColor(float value) {
    return tonemap(abs(value) * (value > 0.0 ? vec3(1.0, 0.2, 0.05) : vec3(0.05, 0.3, 1.0)));
}

vec3 fieldColor(vec2 point) {
    vec2 gust = (velocityAt(second, point) - vec2(wind, 0.0)) / grid.y;
    switch (view) {
        case 1: return tonemap(max(vec3(gust.x, -0.5 * gust.x + 0.87 * gust.y, -0.5 * gust.x - 0.87 * gust.y), 0.0));
        case 2: return signedColor(2.0 * bilinear(third, point - 0.5).r / (grid.y * grid.y * time_step));
        default: return signedColor(divergenceOf(second, ivec2(point)));
    }
}

// A steel dome, with a shadow around it.
vec3 withPost(vec3 behind, vec2 point) {
    if (obstacle == 0.0) {
        return behind;
    }
    float outside = toObstacle(point) - 0.7;
    vec2 slope = (point - vec2(0.27, 0.51) * grid) / (obstacle + 0.7);
    vec3 normal = vec3(slope, sqrt(max(1.0 - dot(slope, slope), 0.0)));
    float lit = clamp(dot(normal, vec3(-0.45, -0.55, 0.7)), 1e-4, 1.0);
    vec3 steel = vec3(0.03, 0.035, 0.05) + 0.25 * lit * lit * lit + 0.6 * pow(lit, 60.0) + 0.5 * behind * (1.0 - normal.z);
    return mix(steel, behind, smoothstep(-0.2, 0.2, outside));
}
