// Where a ray meets the height map. A point is (u, v, sunk): `sunk` is 0 on the rectangle, and 1 at the lowest texel.

const uint NORMAL_MAP = 0, OFFSET = 1, STEEP = 2, OCCLUSION = 3, RELIEF = 4;
layout(constant_id = 0) const uint METHOD = OCCLUSION;

layout(set = 1, binding = 0) uniform sampler2D heightMap;

// Neighbouring pixels leave a loop at different times, so the mip level is found before it.
float mipLevel;
int reads = 0;

// Positive above the height map, and negative within it.
float clearance(vec3 point) {
    reads++;
    return 1.0 - textureLod(heightMap, point.xy, mipLevel).r - point.z;
}

// `ray` goes from the rectangle to the very bottom.
vec3 firstHit(vec3 entry, vec3 ray, int stepCount) {
    if (METHOD == NORMAL_MAP) {
        return entry;
    }
    float gap = clearance(entry);
    if (METHOD == OFFSET) {
        // Right only if the map is as high there as it is here.
        return entry + ray * gap;
    }

    vec3 stride = ray / float(stepCount);
    vec3 point = entry;
    float lastGap = gap;
    for (int taken = 0; taken < stepCount; taken++) {
        lastGap = gap;
        point += stride;
        gap = clearance(point);
        if (gap <= 0.0) {
            break;
        }
    }
    if (METHOD == OCCLUSION) {
        // Takes the map to be straight between the last two points.
        point += stride * gap / max(lastGap - gap, 1e-5);
    }
    if (METHOD == RELIEF) {
        for (int halving = 0; halving < 6; halving++) {
            stride *= 0.5;
            point += gap > 0.0 ? stride : -stride;
            gap = clearance(point);
        }
    }
    return point;
}

// 1 if the way back up along `ray` is free, and less the deeper it cuts into the map.
float lightReaching(vec2 hit, vec3 ray) {
    const int STEPS = 8;
    const float HARDNESS = 12.0;
    // From the map itself, wherever the search stopped, or a coarse search would shadow everything.
    vec3 start = vec3(hit, clearance(vec3(hit, 0.0)));
    float deepest = 0.0;
    for (int taken = 1; taken <= STEPS; taken++) {
        deepest = max(deepest, -clearance(start - ray * start.z * float(taken) / float(STEPS)));
    }
    return max(1.0 - HARDNESS * deepest, 0.0);
}
