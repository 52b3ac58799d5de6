#include "scene.glsl"
#include "ground.glsl"
#include "sprite.glsl"

// One particle of one fire, from nothing but the two numbers and the time.
Sprite particleOf(int fireIndex, int particle) {
    vec3 fire = fireIn(ivec2(fireIndex % FIRES_ACROSS, fireIndex / FIRES_ACROSS));
    float lives = time * 0.75 / sqrt(fire.z) + float(particle) / particles + fract(fire.x * 9.0);
    float spent = fract(lives);
    vec4 dice = random4(uvec4(fireIndex, particle, lives, 0));

    // It starts anywhere in the embers, is drawn to the middle as it speeds upwards, and leans with the wind.
    vec2 aside = (dice.xy - 0.5) * (0.6 - 0.45 * spent) + vec2(0.22, 0.05) * spent * spent;
    vec3 world = groundAt(fire.xy) + fire.z * vec3(aside.x, 0.12 + (0.7 + 0.8 * spent) * spent, aside.y);
    float size = fire.z * 0.42 * (1.0 - 0.62 * spent), angle = 6.283 * dice.z + (dice.w - 0.5) * 5.0 * spent;
    vec4 axes = size * vec4(cos(angle), sin(angle), -sin(angle), cos(angle)) * (sprite_scale * vec2(0.85, 1.3)).xyxy;

    float heat = 1.0 - spent;
    vec3 light = vec3(1.0, 0.09 + 0.5 * heat * heat, 0.003 + 0.05 * heat * heat * heat) * smoothstep(0.0, 0.12, spent) * heat;
    light *= 15.0 / particles * (1.0 - smogAt(world));
    return Sprite(world_to_clip * vec4(world, 1.0), axes, vec4(light, particle & 3));
}
