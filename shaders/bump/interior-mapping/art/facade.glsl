#include "dusk.glsl"
#include "rooms.glsl"

// Premultiplied: brick and frames hide the room, and glass adds a little of the sky.
vec4 facadeColor(ivec3 room, vec2 at, vec3 world, vec3 outward, bool hasWindow) {
    float away = distance(world, eye);
    vec3 heading = (world - eye) / away;
    vec3 skylight = vec3(0.26, 0.3, 0.5) + vec3(0.55, 0.16, 0.0) * max(outward.x, 0.0);

    vec2 bricks = at * vec2(2.5, 7.0);
    bricks.x += 0.5 * floor(bricks.y);
    float joint = inside(min(abs(fract(bricks.x) - 0.5) / 2.5, abs(fract(bricks.y) - 0.5) / 7.0) - 0.012, away);
    float burn = random4(uvec4(uvec2(abs(bricks) + 0.5), room.xy)).x;
    vec3 clay = cells.w % 2 == 0 ? vec3(0.3, 0.1, 0.06) : vec3(0.26, 0.23, 0.2);
    vec3 wall = clay * mix(1.0, (0.7 + 0.6 * burn) * (1.0 - 0.5 * joint), clamp(2.0 - away / 25.0, 0.0, 1.0));
    wall = mix(wall, vec3(0.42, 0.38, 0.33), inside(abs(at.y - 0.1) - 0.1, away));
    wall *= 1.0 - 0.5 * smoothstep(2.8, 3.0, at.y);
    vec4 front = vec4(room.z < 0 ? vec3(0.03) : wall * skylight, 1.0);

    if (hasWindow && room.z >= 0) {
        float toWindow = box(at, vec2(2.0, 1.52), vec2(1.62, 1.12), 0.0);
        vec3 lamp = lampColor(room);
        front.rgb += wall * lamp * 0.25 * exp(-6.0 * max(toWindow, 0.0));
        vec4 glass = vec4(dusk(reflect(heading, outward)), 1.0) * (0.07 + 0.9 * pow(max(1.0 - abs(dot(heading, outward)), 0.0), 4.0));
        vec4 luck = dice(room, 3);
        float lowered = luck.x < blinds ? 0.4 + 1.2 * luck.y : 0.0;
        float slats = 0.85 + 0.15 * cos(45.0 * at.y) * clamp(2.0 - away / 20.0, 0.0, 1.0);
        glass = mix(glass, vec4(lamp * 0.3 * slats + 0.1 * skylight, 0.95), inside(2.64 - lowered - at.y, away));
        float toBars = min(min(abs(abs(at.x - 2.0) - 0.95), abs(at.y - 2.2)) - 0.022, -toWindow - 0.06);
        glass = mix(glass, vec4(0.012, 0.014, 0.018, 1.0), inside(toBars, away));
        front = mix(front, glass, inside(toWindow, away));
    }
    return mix(front, vec4(0.6 * dusk(heading * vec3(1.0, 0.5, 1.0)) + 0.02, 1.0), 1.0 - exp(-0.004 * max(away - 25.0, 0.0)));
}
