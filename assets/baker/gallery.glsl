// A vaulted gallery along Z, with an arcade and an aisle on each side. Distances are in metres.
// Sunlight is traced; the light of the sky and of bounces is a smooth guess, darkened in corners.

const vec3 EYE = vec3(0.0, 2.3, 0.0);
const vec3 SUN_COLOR = vec3(4.2, 3.2, 2.0);
const vec3 GOLD = vec3(0.85, 0.55, 0.16);
const float BAY = 4.0, ARCADE = 4.6, WALL = 7.6, END = 18.0, SPRING = 4.6, VAULT = 7.6;

const float STONE = 0.0, FLOOR = 1.0, SHAFT = 2.0, GILT = 3.0, CEILING = 4.0, PLASTER = 5.0, URN = 6.0, LAMP = 7.0, LEAVES = 8.0;

float box(vec3 p, vec3 halfSize) {
    vec3 outside = abs(p) - halfSize;
    return length(max(outside, 0.0)) + min(max(outside.x, max(outside.y, outside.z)), 0.0);
}

// A round-headed opening with no sill.
float arch(vec2 p, float spring, float radius) {
    return length(vec2(p.x, max(p.y - spring, 0.0))) - radius;
}

float sideWindow(vec3 p) {
    return max(arch(vec2(repeat(p.z, BAY), p.y), 5.0, 1.05), 1.2 - p.y);
}

// 1 on the glass of a side window, and 0 on its bars and on the wall.
float sideGlass(vec3 p, float blur) {
    float bars = min(abs(repeat(repeat(p.z, BAY) + 0.35, 0.7)), abs(repeat(p.y - 5.0, 0.76)));
    return falling(-blur, blur, sideWindow(p)) * smoothstep(0.035 - blur, 0.035 + blur, bars);
}

void keepNearer(inout vec2 nearest, float away, float material) {
    nearest = away < nearest.x ? vec2(away, material) : nearest;
}

// The distance to the nearest surface, and its material.
vec2 scene(vec3 p) {
    float x = abs(p.x), alongBay = repeat(p.z, BAY);
    vec3 column = vec3(x - ARCADE, p.y, 0.5 * BAY - abs(alongBay));
    float radius = length(column.xz);
    vec2 nearest = vec2(p.y, FLOOR);

    float window = sideWindow(p), door = arch(p.xy, 3.4, 1.7), rose = length(p.xy - vec2(0.0, 8.3)) - 2.5;
    float portal = min(door, rose);
    keepNearer(nearest, min(max(WALL - x, -window), WALL + 0.25 - x), PLASTER);
    keepNearer(nearest, min(max(END - abs(p.z), -portal), END + 0.3 - abs(p.z)), PLASTER);
    keepNearer(nearest, length(vec2(WALL - x, window - 0.1)) - 0.12, STONE);
    keepNearer(nearest, length(vec2(END - abs(p.z), portal - 0.2)) - 0.24, STONE);
    keepNearer(nearest, max(WALL - 0.1 - x, p.y - 1.0), STONE);

    float nave = arch(p.xy, VAULT, ARCADE - 0.4), opening = arch(vec2(alongBay, p.y), SPRING, 1.6);
    float aisle = max(ARCADE + 0.4 - x, p.y - 7.0);
    keepNearer(nearest, max(max(-nave, -aisle), max(-opening, SPRING - p.y)), p.y > VAULT ? CEILING : STONE);
    keepNearer(nearest, max(length(vec2(nave, opening - 0.12)) - 0.11, SPRING - p.y), GILT);
    keepNearer(nearest, max(max(-nave - 0.22, abs(column.z) - 0.3), VAULT - p.y), STONE);
    keepNearer(nearest, max(-nave - 0.2 - 0.3 * saturate(p.y - 7.2), abs(p.y - 7.3) - 0.3) * 0.9, STONE);

    keepNearer(nearest, box(column, vec3(0.52, 0.42, 0.52)) - 0.02, STONE);
    keepNearer(nearest, box(column - vec3(0.0, SPRING - 0.08, 0.0), vec3(0.52, 0.08, 0.52)) - 0.02, STONE);
    keepNearer(nearest, max(radius - 0.35 + 0.012 * p.y, p.y - SPRING), SHAFT);
    keepNearer(nearest, length(vec2(radius - 0.36, abs(p.y - 0.6) - 0.08)) - 0.05 - 0.04 * step(p.y, 0.6), GILT);
    float flare = saturate((p.y - 3.9) / 0.55);
    keepNearer(nearest, 0.8 * max(radius - 0.34 - 0.18 * flare * flare - 0.015 * abs(repeat(p.y * 12.0, 2.0)), abs(p.y - 4.18) - 0.3), GILT);

    // A clipped tree in a glazed urn stands under every other arch, and a lamp hangs in each.
    vec3 urn = vec3(x - ARCADE, p.y, repeat(p.z + BAY, 2.0 * BAY));
    keepNearer(nearest, max(length(urn - vec3(0.0, 0.45, 0.0)) - 0.48, p.y - 0.8), URN);
    keepNearer(nearest, length(vec2(length(urn.xz) - 0.35, p.y - 0.82)) - 0.05, GILT);
    keepNearer(nearest, max(length(urn.xz) - 0.035, p.y - 1.6), LEAVES);
    vec3 leaf = abs(fract(mat3(0.8, 0.36, 0.48, -0.6, 0.48, 0.64, 0.0, -0.8, 0.6) * p * 6.0) - 0.5);
    keepNearer(nearest, length(urn - vec3(0.0, 1.85, 0.0)) - 0.66 + 0.12 * length(leaf), LEAVES);
    vec3 lamp = vec3(x - ARCADE, p.y - 4.7, alongBay);
    keepNearer(nearest, length(lamp) - 0.2, LAMP);
    keepNearer(nearest, max(length(lamp.xz) - 0.02, abs(lamp.y - 0.8) - 0.8), GILT);
    return nearest;
}

float sunThroughWindows(vec3 p) {
    float t = (-WALL - 0.2 - p.x) / sun.x;
    vec3 pane = p + sun * t;
    return abs(pane.z) < END ? sideGlass(pane, 0.004 + 0.004 * abs(t)) : 0.0;
}

float sunlight(vec3 p) {
    float light = sunThroughWindows(p), end = (0.4 - WALL - p.x) / sun.x;
    for (float t = 0.05; t < end && light > 0.01;) {
        float away = scene(p + sun * t).x;
        light = min(light, saturate(40.0 * away / t));
        t += max(away, 0.06);
    }
    return light;
}

vec3 marble(vec2 p, vec3 ground, vec3 vein) {
    float folds = fractal(p * 1.3, 5);
    return mix(ground * (0.75 + 0.5 * folds), vein, 0.6 * exp(-9.0 * abs(sin(p.x * 2.0 + p.y + 8.0 * folds))));
}

vec3 paving(vec2 p) {
    const vec3 WHITE = vec3(0.36, 0.32, 0.26), DARK = vec3(0.06, 0.085, 0.09), RED = vec3(0.22, 0.055, 0.035);
    vec2 diagonal = vec2(p.x + p.y, p.x - p.y) / 1.333, tile = floor(diagonal);
    vec3 stone = mod(tile.x + tile.y, 2.0) < 1.0 ? WHITE : DARK;
    vec2 edge = abs(fract(diagonal) - 0.5);
    stone = edge.x + edge.y > 0.87 ? RED : stone * (0.5 + 0.5 * falling(0.488, 0.497, max(edge.x, edge.y)));
    float border = abs(abs(p.x) - ARCADE), radius = length(p);
    stone = border < 0.62 ? RED : border < 0.7 ? GOLD * 0.7 : border < 0.85 ? DARK : stone;
    if (radius < 2.2) {
        // A compass rose.
        float turn = repeat(atan(p.y, p.x), TAU / 12.0);
        bool inStar = radius * (1.0 + 4.5 * abs(turn)) < 1.8;
        stone = radius > 2.12 || abs(radius - 1.85) < 0.04 ? GOLD * 0.7 : radius > 1.85 ? RED
            : inStar ? (turn > 0.0 ? WHITE : GOLD * 0.6) : vec3(0.03, 0.1, 0.2);
    }
    return marble(p + 9.0 * hash(tile) * step(2.2, radius) * step(0.85, border), stone, vec3(0.19, 0.18, 0.16));
}

vec3 albedoAt(vec3 p, float material) {
    vec2 wall = vec2(p.x + p.z, p.y);
    float mottle = 0.8 + 0.4 * fractal(wall * 2.0, 3);
    if (material == FLOOR) {
        return paving(p.xz);
    } else if (material == SHAFT) {
        return marble(wall * 1.5, vec3(0.74, 0.68, 0.58), vec3(0.25, 0.2, 0.17));
    } else if (material == CEILING) {
        vec2 coffer = vec2(repeat(atan(p.x, p.y - VAULT) * 4.2, 1.1), repeat(p.z + 0.567, 1.133));
        float frame = max(abs(coffer.x), abs(coffer.y)), star = sqrt(abs(coffer.x)) + sqrt(abs(coffer.y));
        return frame > 0.49 ? vec3(0.7, 0.62, 0.48) : frame > 0.44 || star < 0.5 ? GOLD : vec3(0.03, 0.12, 0.36) * mottle;
    } else if (material == STONE) {
        float joint = min(abs(repeat(p.y, 0.5)), abs(repeat(wall.x + 0.5 * floor(p.y * 2.0), 1.0)));
        return vec3(0.72, 0.62, 0.47) * mottle * (p.y > 5.0 ? 0.65 + 0.35 * smoothstep(0.0, 0.025, joint) : 1.0);
    }
    return material == PLASTER ? vec3(0.5, 0.15, 0.08) * mottle : material == URN ? vec3(0.02, 0.16, 0.36)
        : material == LEAVES ? vec3(0.07, 0.2, 0.03) * (0.2 + 1.5 * noise(wall * 16.0)) : GOLD;
}

vec3 outdoors(vec3 ray) {
    float treetops = 0.16 * fractal(ray.xz * 9.0, 4) - 0.02;
    vec3 sky = mix(vec3(3.4, 3.4, 3.2), vec3(1.1, 2.0, 3.8), saturate(2.2 * ray.y));
    vec3 garden = vec3(0.4, 0.55, 0.16) * (0.2 + 1.6 * fractal(vec2(ray.x + ray.z, ray.y) * 40.0, 3));
    float toward = saturate(dot(ray, sun));
    return mix(garden, sky, smoothstep(0.0, 0.01, ray.y - treetops)) + SUN_COLOR * (pow(toward, 8.0) + 7.0 * pow(toward, 300.0));
}

vec3 endWindow(vec2 p, vec3 ray) {
    if (p.y < 5.5) {
        float bars = min(abs(repeat(p.x, 0.85)), abs(repeat(p.y, 0.85)));
        return bars < 0.04 ? vec3(0.03) : outdoors(ray);
    }
    p.y -= 8.3;
    float radius = length(p);
    vec2 wedge = vec2(radius, radius * repeat(atan(p.y, p.x), TAU / 12.0));
    float petal = length((wedge - vec2(1.25, 0.0)) * vec2(0.42, 1.0)) - 0.27, roundel = length(wedge - vec2(2.15, 0.0)) - 0.24;
    float figure = min(min(petal, roundel), radius - 0.45);
    vec3 glass = figure > 0.0 ? vec3(0.15, 0.6, 2.6) : petal < 0.0 ? vec3(3.2, 0.45, 0.2) : vec3(4.0, 2.6, 0.5);
    return abs(figure) < 0.05 ? vec3(0.03) : glass * (0.5 + hash(floor(wedge * 7.0)));
}

vec3 indirect(vec3 p, vec3 normal) {
    float open = 1.0;
    for (float reach = 0.08; reach < 2.0; reach *= 2.6) {
        open *= mix(0.62, 1.0, saturate(scene(p + normal * reach).x / reach));
    }
    // Each row of windows is a long lamp, and the sunlit floor a warm one below.
    vec3 toLeft = vec3(-WALL - p.x, 4.0 - p.y, 0.0), toRight = vec3(WALL - p.x, 4.0 - p.y, 0.0);
    vec3 windows = vec3(0.62, 0.56, 0.48) * saturate(0.2 + 0.8 * dot(normal, normalize(toLeft))) / (1.0 + 0.08 * length(toLeft))
        + vec3(0.24, 0.33, 0.5) * saturate(0.2 + 0.8 * dot(normal, normalize(toRight))) / (1.0 + 0.1 * length(toRight));
    vec3 bounce = vec3(0.4, 0.27, 0.15) * (0.55 - 0.45 * normal.y) / (1.0 + 0.07 * p.y);
    return (windows + bounce) * open;
}

vec3 radiance(vec3 ray) {
    vec3 origin = EYE, sum = vec3(0.0), weight = vec3(1.0);
    for (int bounce = 0; bounce < 2 && weight.r > 0.0; bounce++) {
        float t = 0.02;
        vec2 hit = vec2(1.0);
        for (int i = 0; i < 120 && hit.x > 0.0006 * t; i++) {
            hit = scene(origin + ray * t);
            t += hit.x;
        }
        vec3 p = origin + ray * t;
        for (int i = 0; i < 12 && bounce == 0; i++) {
            // Dust in the sunbeams.
            sum += SUN_COLOR * 0.0045 * t / 12.0 * sunThroughWindows(origin + ray * t * (i + jitter) / 12.0);
        }
        if (abs(p.x) > WALL + 0.22) {
            return sum + weight * mix(vec3(0.04), outdoors(ray), sideGlass(p, 0.004));
        } else if (abs(p.z) > END + 0.26) {
            return sum + weight * endWindow(p.xy, ray);
        } else if (hit.y == LAMP) {
            return sum + weight * vec3(5.0, 3.2, 1.4);
        }
        vec3 normal = vec3(0.0);
        for (int corner = 0; corner < 4; corner++) {
            vec3 offset = vec3(corner & 1, corner >> 1, (corner ^ (corner >> 1) ^ 1) & 1) * 2.0 - 1.0;
            normal += offset * scene(p + 0.003 * offset).x;
        }
        normal = normalize(normal);
        origin = p + normal * 0.02;
        float facing = dot(normal, sun);
        vec3 light = indirect(p, normal) + (facing > 0.0 ? SUN_COLOR * facing * sunlight(origin) : vec3(0.0));
        sum += weight * albedoAt(p, hit.y) * light;

        bool isPolished = hit.y == FLOOR || hit.y == SHAFT || hit.y == URN;
        float fresnel = 0.035 + 0.6 * pow(1.0 - saturate(dot(normal, -ray)), 5.0);
        weight *= hit.y == GILT ? 0.45 * GOLD : vec3(isPolished ? fresnel : 0.0);
        ray = reflect(ray, normal);
    }
    return sum;
}
