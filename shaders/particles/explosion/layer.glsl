layout(set = 0, binding = 0) uniform Layer {
    mat4 world_to_eye;
    mat4 projection;
    vec4 colors[4];
    vec3 origin;
    float radius;
    vec2 delay;
    vec2 life;
    vec2 speed;
    vec2 size;
    vec2 rise;
    float gravity;
    float drag;
    float spin;
    float stretch;
    float time;
    uint sprite;
    uint seed;
};

const uint GLOW = 0, PUFF = 1, CHIP = 2;
