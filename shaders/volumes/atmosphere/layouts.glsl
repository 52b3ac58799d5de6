// What the axes of the tables mean. A table's first and last texels lie at 0 and 1, so that its ends are exact.

vec4 lookUp(sampler2D table, vec2 at) {
    vec2 size = vec2(textureSize(table, 0));
    return textureLod(table, (at * (size - 1.0) + 0.5) / size, 0.0);
}

// The place in its table of the texel at `uv` that is being drawn.
vec2 placeInTable(vec2 uv, vec2 pixel) {
    return (pixel - 0.5) / (round(pixel / uv) - 1.0);
}

// Transmittance, after Bruneton: across, the distance to the top of the air, between the least and the greatest that
// it can be; down, the distance to the horizon.
const float LONGEST_HORIZON = sqrt(TOP * TOP - GROUND * GROUND);

vec2 transmittancePlace(float radius, float cosine) {
    float toHorizon = -horizon(radius) * radius;
    float least = TOP - radius;
    return vec2((crossings(radius, cosine, TOP).y - least) / (toHorizon + LONGEST_HORIZON - least), toHorizon / LONGEST_HORIZON);
}

// The radius and the cosine.
vec2 transmittanceRay(vec2 place) {
    float toHorizon = place.y * LONGEST_HORIZON;
    float radius = length(vec2(toHorizon, GROUND));
    float way = max(mix(TOP - radius, toHorizon + LONGEST_HORIZON, place.x), 1e-3);
    return vec2(radius, clamp((LONGEST_HORIZON * LONGEST_HORIZON - toHorizon * toHorizon - way * way) / (2.0 * radius * way), -1.0, 1.0));
}

// The sky: across, the angle around from the sun; down, the angle up from the horizon. Both are squared, since the
// sky changes fastest near those two.
vec2 skyPlace(vec3 direction) {
    float low = asin(horizon(GROUND + altitude));
    float around = abs(atan(direction.x * to_sun.z - direction.z * to_sun.x, dot(direction.xz, to_sun.xz) + 1e-12));
    return sqrt(max(vec2(around / PI, (asin(clamp(direction.y, -1.0, 1.0)) - low) / (0.5 * PI - low)), 0.0));
}

vec3 skyDirection(vec2 place) {
    float up = mix(asin(horizon(GROUND + altitude)), 0.5 * PI, place.y * place.y);
    float around = atan(to_sun.z, to_sun.x + 1e-12) + PI * place.x * place.x;
    return vec3(cos(around) * cos(up), sin(up), sin(around) * cos(up));
}
