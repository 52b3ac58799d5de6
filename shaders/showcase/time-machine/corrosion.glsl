// How steel decays under paint or chrome: it blisters, is stained, breaks out in light rust, and rots.

layout(constant_id = 0) const bool USES_TABLES = true;

const float LATEST_REVEAL = 1.4;
const float TILE_METRES = 0.62;
const float TILE_TEXELS = 256.0;

struct Corrosion {
    float reveal;
    // Each from 0 to 1.
    float blister;
    float light;
    float deep;
    float stain;
    // Of the blisters, along the chart.
    vec2 slope;
    vec3 color;
};

// `since` is the age less the reveal time. tables.rs has the same function.
vec4 stagesByArithmetic(float since, float velocity) {
    float deep = smoothstep(0.02, 0.3, since * (0.5 + 1.5 * velocity));
    float blister = smoothstep(-0.26, 0.0, since) * (1.0 - 0.45 * deep);
    return vec4(blister, smoothstep(-0.012, 0.012, since), deep, smoothstep(-0.13, 0.02, since));
}

// Left, right, up and down, in one mip level.
vec4 neighbourHeights(vec2 tile, float level) {
    if (USES_TABLES) {
        return textureLod(bubbleSurround, tile, level);
    }
    vec2 next = vec2(exp2(level) / TILE_TEXELS, 0.0);
    return vec4(textureLod(bubbleHeight, tile - next, level).r, textureLod(bubbleHeight, tile + next, level).r,
                textureLod(bubbleHeight, tile - next.yx, level).r, textureLod(bubbleHeight, tile + next.yx, level).r);
}

// `maps` is the texel of `ageing`.
Corrosion corrode(vec4 maps) {
    vec2 tile = coordinates.zw / TILE_METRES;
    vec4 young = texture(lightRust, tile);
    vec4 old = texture(deepRust, 0.73 * tile);
    // The level is chosen here, because the slope must know how far apart its neighbours are.
    float level = round(log2(clamp(TILE_TEXELS * max(length(dFdx(tile)), length(dFdy(tile))), 1.0, TILE_TEXELS)));
    vec4 heights = neighbourHeights(tile, level);

    // The tallest blisters burst first.
    float reveal = max(LATEST_REVEAL * maps.r - 0.3 * (young.a - 0.5) - 0.03 * (dot(heights, vec4(1.0)) - 1.2), 0.1);
    float since = worldAndAge.w - reveal;
    vec4 stages = USES_TABLES ? textureLod(rustTable, vec2(0.5 + 0.5 * since, maps.g), 0.0) : stagesByArithmetic(since, maps.g);
    stages.xw *= min(6.0 * worldAndAge.w, 1.0);

    // Scaling a normal map would only tilt it. Heights that rise through the surface widen and merge.
    vec4 risen = max(heights * stages.x * (0.6 + maps.a) - 0.3, 0.0);
    vec2 slope = (risen.yw - risen.xz) / exp2(level);
    float deep = clamp(stages.z * (0.4 + 1.5 * old.a), 0.0, 1.0);
    return Corrosion(reveal, stages.x, stages.y, deep, stages.w, slope, mix(young.rgb, old.rgb, deep));
}

// Lays the rust over a finish.
Finish rusted(Finish finish, Corrosion corrosion) {
    finish.diffuse = mix(finish.diffuse, corrosion.color, corrosion.light);
    finish.specular = mix(finish.specular, vec3(0.03), corrosion.light);
    finish.exponent = mix(finish.exponent, 8.0, corrosion.light);
    finish.mirror *= 1.0 - corrosion.light;
    finish.reveal = corrosion.reveal;
    finish.rust = vec2(corrosion.light, corrosion.deep);
    return finish;
}
