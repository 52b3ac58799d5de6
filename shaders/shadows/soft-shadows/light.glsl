// The lamp and its map. A point "on the map" is u, v and the stored depth.
layout(push_constant) uniform Push {
    mat4 world_to_light;
    vec3 lamp;
    float light_size;
    float near;
    float far;
    // One unit ahead of the lamp.
    float map_width;
    int taps;
    float exponent;
    float leak_cut;
    float brightness;
    float darkness;
};

const uint PCSS = 0, VARIANCE = 1, EXPONENTIAL = 2, MOMENTS = 3;
layout(constant_id = 0) const uint METHOD = PCSS;

// From a stored depth to the distance ahead of the lamp.
float aheadOfLamp(float depth) {
    return near * far / (far - depth * (far - near));
}

// The same as a share of the way from the near plane to the far one.
float linearDepth(float depth) {
    return (aheadOfLamp(depth) - near) / (far - near);
}

// Half the width of a penumbra on the map, by similar triangles, from the distances of its two surfaces.
float penumbra(float blocker, float receiver) {
    return light_size * (receiver - blocker) / blocker / (receiver * map_width);
}

// A blurred map has one width for all: that of a blocker a tenth of the way up to the lamp, half-way into the map.
float fixedPenumbra() {
    float receiver = 0.5 * (near + far);
    return penumbra(0.9 * receiver, receiver);
}
