
void main() {
    vec4 vkfxWritten = vec4(0.0, 0.0, 0.0, 1.0);
    mainImage(vkfxWritten, gl_FragCoord.xy);
    // The colour is to be shown as it is written, so this undoes the attachment's sRGB encoding.
    vec3 vkfxShown = clamp(vkfxWritten.rgb, 0.0, 1.0);
    vec3 vkfxCurved = pow((vkfxShown + 0.055) / 1.055, vec3(2.4));
    vkfxColor = vec4(mix(vkfxCurved, vkfxShown / 12.92, step(vkfxShown, vec3(0.04045))), 1.0);
}
