// What is in a room. Shapes are distances, blurred by `away`, the distance from the eye.
#include "lib/color.glsl"
#include "lib/hash.glsl"

layout(set = 1, binding = 0) uniform sampler2D picture;

vec4 dice(ivec3 room, int throwNumber) {
    return random4(uvec4(room, 4 * cells.w + throwNumber));
}

float box(vec2 point, vec2 middle, vec2 halfSize, float rounding) {
    vec2 outside = abs(point - middle) - halfSize + rounding;
    return length(max(outside, 0.0)) + min(max(outside.x, outside.y), 0.0) - rounding;
}

float inside(float distance, float away) {
    return clamp(0.5 - distance / (0.0016 * away), 0.0, 1.0);
}

vec3 hue(float turn) {
    return 0.5 + 0.5 * cos(6.2832 * (turn + vec3(0.0, 0.33, 0.67)));
}

vec3 lampColor(ivec3 room) {
    vec4 luck = dice(room, 0);
    vec3 bulb = mix(vec3(1.0, 0.56, 0.22), vec3(1.0, 0.92, 0.75), luck.y * luck.y);
    return luck.x < lights ? bulb * (1.5 + 1.3 * luck.z) : vec3(0.03, 0.055, 0.13);
}

vec3 wallColor(ivec3 room, vec3 point, vec3 normal, float away) {
    vec4 luck = dice(room, 1);
    vec3 paint = mix(vec3(0.72, 0.68, 0.6), 0.7 * hue(luck.x), 0.55 * luck.y);
    // The back wall has a door and the picture, and the side walls have shelves or a mirror.
    bool isBack = normal.z > 0.5;
    vec2 at = vec2(isBack ? point.x : -point.z, point.y);
    float doorX = luck.z < 0.5 ? 0.8 : 3.2;
    paint = mix(paint, vec3(0.75), inside(at.y - 0.25, away));
    if (isBack) {
        paint = mix(paint, vec3(0.8), inside(box(at, vec2(doorX, 1.1), vec2(0.5, 1.1), 0.0), away));
        paint = mix(paint, vec3(0.22, 0.1, 0.04), inside(box(at, vec2(doorX, 1.05), vec2(0.41, 1.05), 0.0), away));
        vec2 onPicture = (at - vec2(luck.z < 0.5 ? 2.5 : 1.5, 1.85)) / vec2(1.2, -0.9);
        float toEdge = box(onPicture, vec2(0.0), vec2(0.5), 0.0);
        paint = mix(paint, vec3(0.05, 0.03, 0.02), inside(toEdge - 0.06, away));
        float level = log2(0.0016 * away * float(textureSize(picture, 0).x));
        paint = mix(paint, textureLod(picture, onPicture + 0.5, level).rgb, inside(toEdge, away));
    } else if (luck.w * normal.x > -0.5) {
        vec4 book = random4(uvec4(uvec2(abs(at) * vec2(7.0, 2.5)), room.xy));
        vec3 shelf = fract(at.y * 2.5) < 0.55 + 0.3 * book.y ? 0.04 + 0.4 * hue(book.x) * book.z : vec3(0.05, 0.025, 0.01);
        paint = mix(paint, shelf, inside(box(at, vec2(1.0 + 1.8 * luck.w, 1.2), vec2(0.65, 1.15), 0.0), away));
    }
    if (normal.y > 0.5) {
        paint = vec3(0.36, 0.19, 0.08) * (0.8 + 0.3 * fract(floor(point.x * 4.0) * 0.618));
        paint = mix(paint, 0.1 + 0.35 * hue(luck.w), inside(box(point.xz, vec2(2.0, -1.5), vec2(1.1, 0.8), 0.1), away));
    }
    vec3 lamp = vec3(2.0, 2.35, -0.4 * depth);
    if (normal.y < -0.5) {
        paint = vec3(0.6) + 3.0 * inside(distance(point.xz, lamp.xz) - 0.28, away);
    }
    vec3 toLamp = lamp - point;
    vec3 fromWalls = min(point - roomLeast(), roomGreatest() - point + vec3(0.0, 0.0, 9.0)) + 9.0 * abs(normal);
    float nook = 1.0 - 0.4 * exp(-3.0 * min(min(fromWalls.x, fromWalls.y), fromWalls.z));
    float light = 0.14 + 2.4 * max(dot(normal, normalize(toLamp)), 0.0) / (2.0 + dot(toLamp, toLamp));
    return tonemap(paint * lampColor(room) * light * nook);
}

vec4 cardColor(ivec3 room, vec2 at, float away) {
    vec4 luck = dice(room, 2);
    at.x = luck.x < 0.5 ? at.x : CELL.x - at.x;
    vec4 card = vec4(0.0);
    vec3 cloth = 0.03 + 0.3 * hue(luck.y);
    const vec3 WOOD = vec3(0.08, 0.04, 0.02);
    #define PAINT(distance, color) card = mix(card, vec4(color, 1.0), inside(distance, away))
    if (luck.z < 0.55) {
        vec2 sofa = vec2(abs(at.x - 1.5), at.y);
        PAINT(box(sofa, vec2(0.38, 0.8), vec2(0.38, 0.3), 0.12), cloth);
        PAINT(min(box(sofa, vec2(0.0, 0.42), vec2(0.9, 0.2), 0.06), box(sofa, vec2(0.85, 0.55), vec2(0.13, 0.33), 0.1)), 0.55 * cloth);
        PAINT(box(at, vec2(3.1, 0.85), vec2(0.025, 0.75), 0.0), WOOD);
        PAINT(box(at, vec2(3.1, 1.72), vec2(0.2 + 0.3 * (1.72 - at.y), 0.18), 0.0), vec3(2.0, 1.6, 1.0));
    } else {
        vec2 desk = vec2(abs(at.x - 1.3), at.y);
        PAINT(min(box(desk, vec2(0.0, 0.86), vec2(0.8, 0.04), 0.0), box(desk, vec2(0.7, 0.48), vec2(0.04, 0.38), 0.0)), WOOD);
        PAINT(box(at, vec2(1.1, 1.2), vec2(0.34, 0.24), 0.02), WOOD);
        PAINT(box(at, vec2(1.1, 1.21), vec2(0.29, 0.18), 0.0), vec3(0.25, 0.7, 1.6));
        vec2 plant = at - vec2(3.2, 0.8);
        PAINT(length(plant * vec2(1.5, 0.8)) - 0.3 - 0.45 * abs(cos(5.0 * atan(plant.x, plant.y + 0.3))) * step(-0.1, plant.y), vec3(0.03, 0.14, 0.03));
        PAINT(box(at, vec2(3.2, 0.35), vec2(0.13 + 0.2 * at.y, 0.25), 0.02), vec3(0.35, 0.11, 0.04));
    }
    if (luck.w < 0.4) {
        vec2 person = vec2(abs(at.x - 2.2 - luck.w), at.y);
        PAINT(box(person, vec2(0.09, 0.55), vec2(0.075, 0.48), 0.05), vec3(0.015, 0.02, 0.05));
        PAINT(min(box(person, vec2(0.0, 1.27), vec2(0.18, 0.31), 0.08), box(person, vec2(0.22, 1.24), vec2(0.05, 0.31), 0.05)), cloth.brg * 0.6);
        PAINT(box(person, vec2(0.0, 1.72), vec2(0.1, 0.13), 0.1), vec3(0.2, 0.1, 0.06));
    }
    return vec4(tonemap(card.rgb * lampColor(room) * 0.6), card.a) * float(has_furniture);
}
