// Rings that spread from the pointer, or from the middle until it is pressed.
void mainImage(out vec4 color, in vec2 pixel) {
    vec2 center = iMouse.xy == vec2(0.0) ? iResolution.xy / 2.0 : iMouse.xy;
    vec2 away = abs(pixel - center) / iResolution.y;
    float radius = shape == 0 ? length(away) : max(away.x, away.y);
    float phase = radius * float(count) - iTime * speed;
    color.rgb = 0.5 + 0.5 * cos(6.2832 * (phase + vec3(0.0, 0.1, 0.2)));
    if (textured) color.rgb *= texture(iChannel0, pixel / iResolution.xy).rgb;
    color.a = 1.0;
}
