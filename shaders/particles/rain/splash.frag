#version 450

layout(location = 0) in vec2 corner;
layout(location = 1) flat in vec3 light;
layout(location = 2) flat in vec3 siteNormal;
layout(location = 3) flat in vec3 state;
layout(location = 0) out vec4 color;

// A line of half-width `width` at distance 0. Where a pixel is wider, it spreads and dims.
float stroke(float distance, float width, float pixel) {
    float spread = max(width, pixel);
    return max(1.0 - abs(distance) / spread, 0.0) * width / spread;
}

void main() {
    float spent = state.x, pixel = length(fwidth(corner)) * 0.6;
    float radius = length(corner);
    float ripple = 0.7 * stroke(radius - 0.85, 0.09, pixel) + 0.35 * stroke(radius - 0.5, 0.08, pixel);

    // The crown is a fan of jets from a point under the surface, each with a bead at its tip.
    vec2 fromRoot = vec2(corner.x, 0.7 * corner.y + 1.0);
    float angle = atan(fromRoot.x, fromRoot.y), reach = length(fromRoot);
    float jet = angle * 3.6 + state.y, aside = (fract(jet) - 0.5) / 3.6 * reach;
    float tip = (0.8 + 0.55 * fract(floor(jet) * 0.618 + state.y * 7.0)) * (1.0 - 0.3 * angle * angle);
    float jets = stroke(aside, 0.05, pixel) * smoothstep(tip * spent, tip, reach) * step(reach, tip);
    float crown = (jets + 3.5 * stroke(length(vec2(aside, reach - tip)), 0.1, pixel)) * (1.0 - smoothstep(0.85, 1.05, abs(angle)));

    color = vec4(light * (state.z > 0.5 ? crown : ripple) * (1.0 - spent), 0.0);
}
