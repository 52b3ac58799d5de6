#version 450
// The falling drops. They are only scenery: no splash waits for one.
#include "weather.glsl"

layout(location = 0) out vec2 corner;
layout(location = 1) flat out vec3 light;

void main() {
    vec4 dice = random4(uvec4(gl_InstanceIndex, 2, 0, 0));
    vec3 point = vec3(dice.x - 0.5, 0.0, dice.y - 0.6) * 6.0 - rain_direction * 3.0 * fract(dice.z - 2.2 * time);
    // At least a pixel wide, and dimmed by as much as it was widened.
    float width = max(0.0022, distance(eye, point) * pixel_angle);
    light = waterLight(point) * (0.1 + 0.5 * dice.w * dice.w) * 0.0022 / width;
    corner = quadCorner(gl_VertexIndex);
    vec3 across = normalize(cross(rain_direction, eye - point) + 1e-6);
    gl_Position = world_to_clip * vec4(point + across * corner.x * width + rain_direction * corner.y * 0.13, 1.0);
}
