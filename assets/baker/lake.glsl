// A mountain lake at golden hour, from just above the water. Distances are in metres.

const vec3 EYE = vec3(0.0, 4.0, 0.0);
const vec3 SUN_COLOR = vec3(3.6, 2.0, 0.85);
const vec3 SKY_LIGHT = vec3(0.2, 0.29, 0.48);

vec3 clearSky(vec3 ray) {
    float up = max(ray.y, 0.0), toward = dot(ray, sun) * 0.5 + 0.5;
    vec3 horizon = mix(vec3(0.85, 0.56, 0.45), vec3(1.5, 0.78, 0.26), toward * toward);
    vec3 color = mix(vec3(0.04, 0.13, 0.42), vec3(0.24, 0.46, 0.8), exp(-2.8 * up));
    color = mix(color, horizon, exp(-up * mix(6.5, 4.0, toward)));
    return color + vec3(1.0, 0.55, 0.2) * (0.5 * pow(toward, 30.0) + 2.5 * pow(toward, 500.0));
}

float cloud(vec2 p, int octaves) {
    return fractal(p + vec2(11.0, 5.0), octaves) + 0.22 * noise(p * 0.35 + 2.0) - 0.645;
}

vec3 sky(vec3 ray) {
    float toward = saturate(dot(ray, sun));
    vec3 color = clearSky(ray) + vec3(40.0, 30.0, 17.0) * smoothstep(0.9993, 0.9996, toward);
    vec2 p = 2.3 * ray.xz / (max(ray.y, 0.0) + 0.16);
    float cirrus = smoothstep(0.5, 0.95, fractal(p * vec2(0.35, 1.3) + noise(p), 6));
    color = mix(color, vec3(1.1, 0.8, 0.65), 0.55 * cirrus);

    // A cloud is lit where there is less of it on the way to the sun.
    float density = cloud(p, 7);
    float shade = cloud(p + 0.1 * sun.xz, 5) + cloud(p + 0.3 * sun.xz, 3);
    float lit = saturate(0.45 + 4.0 * (density - 0.5 * shade) - 1.4 * density);
    vec3 body = mix(vec3(0.27, 0.26, 0.38), vec3(1.6, 0.98, 0.58) * (1.0 + 1.5 * pow(toward, 12.0)), lit * lit);
    float cover = smoothstep(0.0, 0.085, density) * smoothstep(0.02, 0.2, ray.y) * falling(0.97, 0.998, toward);
    return mix(color, body, cover);
}

// How far a point is from the water: on the far shore, or on one of two wooded islands.
float inland(vec2 p) {
    float shore = length(p) - 210.0 - 420.0 * noise(p / 260.0 + 7.3);
    float islands = max(30.0 - distance(p, vec2(75.0, -125.0)), 34.0 - distance(p, vec2(-150.0, -60.0)));
    return max(shore, max(islands, 30.0 - distance(p, vec2(40.0, 110.0))));
}

float ground(vec2 p, int octaves) {
    float away = length(p), ridges = 0.0, weight = 0.55, crest = 1.0;
    vec2 q = p / 1600.0 + vec2(4.2, 1.6);
    for (int i = 0; i < octaves; i++, q = NEXT_OCTAVE * q + 1.3, weight *= 0.44) {
        float ridge = 1.0 - abs(2.0 * noise(q) - 1.0);
        ridges += weight * crest * ridge * ridge;
        crest = saturate(0.35 + ridge);
    }
    // A valley lets the sun in.
    float valley = 1.0 - 0.85 * smoothstep(0.55, 0.98, dot(p, sun.xz) / away);
    float land = inland(p);
    float foothills = 0.1 * clamp(land, -50.0, 350.0);
    return foothills + smoothstep(0.0, 300.0, land) * valley * (0.06 + smoothstep(600.0, 3200.0, away)) * ridges * 1650.0;
}

// The distance to a spruce, of which each cell of a grid has one. y is the height above the ground.
float spruces(vec3 p, float spacing) {
    vec2 cell = floor(p.xz / spacing);
    float id = hash(cell), height = 9.0 + 13.0 * id;
    vec2 root = (cell + 0.5 + 0.3 * (fract(id * vec2(37.0, 91.0)) - 0.5)) * spacing;
    if (inland(root) < 2.0 + 40.0 * max(fract(id * 13.0) - 0.7, 0.0)) {
        return 2.5;
    }
    vec2 outward = p.xz - root;
    float ragged = noise(vec2(p.y * 1.7, 5.0 * outward.x / (length(outward) + 0.01) + 50.0 * id));
    float boughs = 0.5 + 0.3 * fract(-p.y * 0.7 + id) + 0.4 * ragged;
    return min(2.5, 0.7 * (length(outward) - 0.17 * (height - p.y) * boughs));
}

// The distance along a ray to the land, or 0; and whether a tree is what it met.
float march(vec3 origin, vec3 ray, out bool isTree) {
    isTree = false;
    float t = max(70.0 - length(origin.xz), 1.0);
    for (int i = 0; i < 260; i++) {
        vec3 p = origin + ray * t;
        if (t > 6500.0 || p.y > 2000.0 || ray.y > 0.58) {
            return 0.0;
        }
        float above = p.y - ground(p.xz, 7);
        float trees = above - 20.0;
        if (above < 23.0 && t < 1000.0) {
            trees = min(spruces(vec3(p.x, above, p.z), 9.0), spruces(vec3(p.x, above, p.z), 12.7));
            trees = max(trees, -0.5 * inland(p.xz) - 4.0);
        }
        float step = t < 1000.0 ? min(max(above, 0.5 * -inland(p.xz)), trees) : (p.y < 800.0 ? 0.7 : 0.3) * above;
        if (step < 0.0007 * t) {
            isTree = t < 1000.0 && trees < above;
            return t;
        }
        t += step + 0.001 * t;
    }
    return t;
}

vec3 shadeLand(vec3 p, bool isTree) {
    float height = ground(p.xz, 9), reach = 0.0012 * length(p.xz);
    vec3 normal = normalize(vec3(height - ground(p.xz + vec2(reach, 0.0), 9), reach,
                                 height - ground(p.xz + vec2(0.0, reach), 9)));
    float sunlit = 1.0;
    for (float t = 60.0; t < 2500.0; t *= 1.5) {
        vec3 q = p + sun * t;
        sunlit = min(sunlit, saturate(0.6 + 12.0 * (q.y + 20.0 - ground(q.xz, 4)) / t));
    }
    float patches = fractal(p.xz / 70.0, 4);
    if (isTree) {
        vec3 local = vec3(p.x, p.y - height, p.z);
        float spacing = spruces(local, 9.0) < spruces(local, 12.7) ? 9.0 : 12.7;
        vec2 outward = fract(p.xz / spacing) - 0.5;
        float facing = saturate(0.35 + 0.65 * dot(normalize(outward), sun.xz)), crown = saturate(0.12 + local.y / 15.0);
        // One tree in six is a larch in autumn.
        bool isLarch = fract(hash(floor(p.xz / spacing)) * 53.0) < 0.17;
        vec3 needles = isLarch ? vec3(0.24, 0.14, 0.02) : vec3(0.035, 0.075, 0.025);
        return needles * (0.5 + noise(local.xy * 1.3 + local.z)) * crown * (SUN_COLOR * facing * sunlit + 1.4 * SKY_LIGHT);
    }
    vec3 rock = mix(vec3(0.13, 0.11, 0.1), vec3(0.3, 0.24, 0.19), noise(vec2(p.y / 14.0 + 5.0 * patches, p.x / 300.0)));
    vec3 green = mix(vec3(0.012, 0.035, 0.014), vec3(0.11, 0.12, 0.03), smoothstep(0.4, 0.7, patches));
    vec3 albedo = mix(green * (0.5 + noise(p.xz / 6.0)), rock, smoothstep(330.0, 400.0, p.y + 300.0 * (patches - normal.y + 0.7)));
    albedo = mix(albedo, vec3(0.85), smoothstep(1080.0, 1130.0, p.y + 250.0 * patches + 520.0 * normal.y));
    albedo = mix(albedo, vec3(0.2, 0.16, 0.12) * noise(p.xz), falling(0.3, 0.7, p.y));
    return albedo * (SUN_COLOR * saturate(dot(normal, sun)) * sunlit + SKY_LIGHT * (0.6 + 0.5 * normal.y));
}

// Rounded stones under clear water.
vec3 lakeBed(vec2 p) {
    p = p * 2.2 + 0.5 * noise(p * 2.0);
    float nearest = 9.0, second = 9.0, id = 0.0;
    for (int i = 0; i < 9; i++) {
        vec2 cell = floor(p) + vec2(i % 3 - 1, i / 3 - 1);
        float random = hash(cell), away = distance(p, cell + fract(random * vec2(17.0, 59.0)));
        second = min(second, max(nearest, away));
        id = away < nearest ? random : id;
        nearest = min(nearest, away);
    }
    return mix(vec3(0.03, 0.1, 0.1), vec3(0.13, 0.18, 0.12), id) * (0.3 + smoothstep(0.0, 0.35, second - nearest) * (1.0 - nearest));
}

vec3 radiance(vec3 ray) {
    vec3 origin = EYE, water = vec3(0.0);
    float mirror = 1.0;
    vec3 surface = EYE + ray * EYE.y / max(-ray.y, 1e-4);
    if (ray.y < 0.0 && length(surface.xz) < 620.0 && inland(surface.xz) < 0.0) {
        vec2 p = surface.xz, q = p * vec2(0.5, 0.9);
        vec2 slope = vec2(fractal(q, 3), fractal(q + 31.0, 3)) - 0.5;
        slope *= (0.015 + 0.05 * noise(p / 17.0)) * saturate(0.2 - 6.0 * ray.y);
        // Far more of a mirror than real water is, because most cameras look down at it.
        mirror = 0.14 + 0.72 * pow(1.0 + ray.y, 2.2);
        water = mix(vec3(0.008, 0.05, 0.065), lakeBed(p + 4.0 * slope), 0.6 * falling(1.0, 10.0, length(p))) * (1.0 - mirror);
        ray = reflect(ray, normalize(vec3(slope.x, 1.0, slope.y)));
        ray.y = abs(ray.y);
        origin = surface;
    }
    bool isTree;
    float t = march(origin, ray, isTree);
    if (t == 0.0) {
        return water + mirror * sky(ray);
    }
    vec3 p = origin + ray * t;
    float haze = 1.0 - exp(-length(p) * (0.00006 + 0.00016 * exp(-p.y / 120.0)));
    vec3 air = mix(vec3(0.27, 0.36, 0.56), vec3(1.5, 0.85, 0.4), pow(dot(ray, sun) * 0.5 + 0.5, 7.0));
    return water + mirror * mix(shadeLand(p, isTree), air, haze);
}
