// Where smoke comes from.

// Seven streams in the colours of the rainbow, that pulse as the wind carries them in. Alpha is warmth.
vec4 streams(vec2 point) {
    float band = (point.y / grid.y - 0.08) / 0.12;
    float number = floor(band);
    float pulse = sin(9.0 * (point.x - wind * time) / grid.y + 2.4 * number);
    float density = (1.0 - smoothstep(0.1, 0.42, abs(fract(band) - 0.5))) * float(number >= 0.0 && number < 7.0);
    vec3 hue = 0.5 + 0.5 * cos(6.2832 * (0.78 - 0.125 * number - vec3(0.0, 0.33, 0.67)));
    return density * vec4(hue * hue * (0.85 + 0.3 * pulse), 0.7 * pulse + 0.3 * (hue.r - hue.b));
}

// How strongly the pointer acts at a point.
float stirring(vec2 point) {
    return stroke == vec2(0.0) ? 0.0 : 1.0 - smoothstep(0.0, 0.07 * grid.y, distance(point, pointer));
}

vec4 withNewSmoke(vec4 dye, vec2 point) {
    dye = mix(dye, vec4(1.0, 1.0, 1.0, 0.0), 0.3 * stirring(point));
    return toObstacle(point) < -1.0 ? vec4(0.0) : point.x < 3.0 ? streams(point) : dye;
}
