#version 450
// Sparks shoot up from the fountain, drift down, bounce off the room, and are born again.
#include "fountain_spark.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Step {
    // The room's upper corner; its floor is y = 0.
    vec3 room;
    bool is_start;
};

layout(set = 0, binding = 0) buffer Sparks {
    Spark sparks[];
};

const float TICK = 1.0 / 60.0;

// O'Neill's PCG generator.
float random(inout uint state) {
    state = state * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28) + 4u)) ^ state) * 277803737u;
    return float((word ^ (word >> 22)) >> 8) / 16777216.0;
}

// Ages count ticks, so that every device agrees on when a spark is born.
Spark born(uint seed) {
    float angle = 6.2831853 * random(seed);
    float outward = mix(0.5, 2.1, random(seed));
    float upward = mix(1.0, 4.3, random(seed));
    float lifetime = floor(mix(300.0, 560.0, random(seed)));
    vec3 velocity = vec3(0.8 * outward * cos(angle), upward, outward * sin(angle));
    return Spark(vec3(0.0, 1.7, 0.0), 0.0, velocity, lifetime, vec3(0.0), seed);
}

Spark advanced(Spark spark) {
    spark.age += 1.0;
    spark.velocity.y -= 2.0 * TICK;
    spark.position += spark.velocity * TICK;
    // Reflecting the position too keeps the path continuous, however close a bounce is to a tick.
    vec3 inside = clamp(spark.position, vec3(0.3 - room.x, 0.2, 0.3 - room.z), room - 0.3);
    spark.velocity *= mix(vec3(1.0), vec3(-1.0, -0.55, -1.0), notEqual(inside, spark.position));
    spark.position = 2.0 * inside - spark.position;
    return spark.age < spark.lifetime ? spark : born(spark.seed);
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= sparks.length()) {
        return;
    }
    Spark spark;
    if (is_start) {
        uint seed = index * 2654435761u;
        float share = random(seed);
        spark = born(seed);
        for (int ticks = int(share * spark.lifetime); ticks > 0; ticks--) {
            spark = advanced(spark);
        }
    } else {
        spark = advanced(sparks[index]);
    }

    const vec3 PALETTE[5] = {
        vec3(1.0, 0.42, 0.08), vec3(0.08, 0.5, 1.0), vec3(1.0, 0.1, 0.3), vec3(0.1, 0.9, 0.55), vec3(1.0, 0.6, 0.16),
    };
    // Young sparks are all in one place, and at full strength would burn the fountain white.
    float fade = mix(0.04, 1.0, smoothstep(20.0, 130.0, spark.age)) * min((spark.lifetime - spark.age) / 40.0, 1.0);
    spark.color = PALETTE[index % 5u] * fade;
    sparks[index] = spark;
}
