#version 450
// Each cell is a rounded lamp that lights its neighbours a little, and cools after it dies.
#include "lib/color.glsl"

layout(push_constant) uniform Push {
    vec2 scale;
};

layout(set = 0, binding = 0) uniform sampler2D cells;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 size = vec2(textureSize(cells, 0));
    vec2 point = ((uv - 0.5) * scale + 0.5) * size;
    float pixel = fwidth(point.x);
    // The board repeats on the screen whether or not its edges are joined. The offset keeps a pixel whose
    // centre is on the line between two cells from picking either at random.
    point = mod(point + 0.01, size);

    vec2 blend = smoothstep(0.0, 1.0, fract(point - 0.5));
    vec2 corner = (floor(point - 0.5) + 1.0) / size;
    vec4 weights = vec4(1.0 - blend.x, blend.x, blend.x, 1.0 - blend.x) * vec4(blend.y, blend.y, 1.0 - blend.y, 1.0 - blend.y);
    vec3 halo = weights * mat3x4(textureGather(cells, corner, 0), textureGather(cells, corner, 1), textureGather(cells, corner, 2));

    vec4 cell = texelFetch(cells, min(ivec2(point), ivec2(size) - 1), 0);
    float outside = length(max(abs(fract(point) - 0.5) - 0.2, 0.0)) - 0.22;
    // Cells too small for a shape fill their squares.
    float lamp = mix(clamp(0.5 - outside / pixel, 0.0, 1.0), 0.7, smoothstep(0.25, 0.5, pixel));
    float heat = cell.a * cell.a;
    vec3 ember = vec3(0.005, 0.006, 0.016) + vec3(0.03, 0.008, 0.11) * cell.a + vec3(0.3, 0.01, 0.02) * heat * heat;
    float brightness = max(cell.r, max(cell.g, cell.b));
    color = vec4(tonemap(vec3(0.002, 0.002, 0.006) + 0.22 * halo + lamp * (cell.rgb + ember * (1.0 - min(brightness, 1.0)))), 1.0);
}
