// Lights the meshes of kit/stages/landscape.rs. `paint` is the vertex colour, with the baked sunlight in alpha.

layout(set = 0, binding = 1) uniform sampler2D detail;

vec3 shadeLand(vec3 world, vec3 normal, vec4 paint, vec3 toSun, vec3 sunColor, vec3 skyColor) {
    // Height shears the coordinates, or cliffs would show streaks.
    vec3 rough = texture(detail, (world.xz + 0.7 * world.y) * 0.14).rgb * 2.0 - 1.0;
    normal = normalize(normalize(normal) + 0.6 * vec3(rough.x, 0.0, rough.y));
    vec3 light = sunColor * paint.a * max(dot(normal, toSun), 0.0) + skyColor * (0.55 + 0.45 * normal.y);
    return paint.rgb * (1.0 + 0.45 * rough.z) * light;
}
