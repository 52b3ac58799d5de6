// Reads the G-buffer as points in eye space, where the eye is at the origin.
layout(push_constant) uniform Push {
    mat4 projection;
    float radius;
    int quality;
    int stride;
    float contrast;
    float wipe;
    bool shows_occlusion;
};

layout(set = 0, binding = 0) uniform sampler2D depths;
layout(set = 0, binding = 1) uniform sampler2D normals;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

// Beyond the edge of the picture, the nearest pixel stands in.
ivec2 inPicture(ivec2 pixel) {
    return clamp(pixel, ivec2(0), textureSize(depths, 0) - 1);
}

vec3 pointAt(ivec2 pixel) {
    pixel = inPicture(pixel);
    float ahead = projection[3][2] / (texelFetch(depths, pixel, 0).r + projection[2][2]);
    vec2 clip = (vec2(pixel) + 0.5) / vec2(textureSize(depths, 0)) * 2.0 - 1.0;
    return vec3(clip / vec2(projection[0][0], projection[1][1]), -1.0) * ahead;
}

ivec2 pixelOf(vec3 point) {
    vec4 clip = projection * vec4(point, 1.0);
    return ivec2((clamp(clip.xy / max(clip.w, 1e-4), -1.0, 1.0) * 0.5 + 0.5) * vec2(textureSize(depths, 0)));
}

// Where nothing was drawn it is still a unit vector.
vec3 normalAt(ivec2 pixel) {
    return normalize(texelFetch(normals, inPicture(pixel), 0).xyz + vec3(0.0, 0.0, 1e-6));
}

// Near 1 if `other` lies in the plane through `point`, and near 0 across an edge.
float likeness(vec3 point, vec3 normal, vec3 other) {
    float offPlane = dot(other - point, normal) / (0.002 * point.z);
    return 1.0 / (1.0 + offPlane * offPlane);
}
