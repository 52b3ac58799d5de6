// The box in clip space around a light's sphere. Needs fountain.glsl.

struct LightBounds {
    vec2 low;
    vec2 high;
    float nearDepth;
    float farDepth;
    bool isVisible;
};

// The least and greatest slope, sideways over ahead, of the points of a circle that are in front of the eye.
vec2 slopeRange(float side, float ahead) {
    float r = light_radius;
    if (ahead - r > near_plane) {
        // The two tangents from the eye (Mara and McGuire, 2013).
        float t = sqrt(side * side + ahead * ahead - r * r);
        return vec2((side * t - ahead * r) / (ahead * t + side * r), (side * t + ahead * r) / (ahead * t - side * r));
    }
    // The near plane cuts the circle, or the eye is in it. Its square, clipped to that plane, is safe.
    vec2 atNear = (side + vec2(-r, r)) / near_plane;
    vec2 atFar = (side + vec2(-r, r)) / max(ahead + r, near_plane);
    return vec2(min(atNear.x, atFar.x), max(atNear.y, atFar.y));
}

float depthAt(float ahead) {
    return clamp(eye_to_clip[3].z / max(ahead, near_plane) - eye_to_clip[2].z, 0.0, 1.0);
}

LightBounds boundLight(vec3 position) {
    vec3 center = (world_to_eye * vec4(position, 1.0)).xyz;
    float ahead = -center.z;
    vec2 x = clamp(slopeRange(center.x, ahead) * eye_to_clip[0].x, -1.0, 1.0);
    // The projection turns y over.
    vec2 y = clamp(slopeRange(center.y, ahead).yx * eye_to_clip[1].y, -1.0, 1.0);
    bool isVisible = ahead + light_radius > near_plane && x.x < x.y && y.x < y.y;
    return LightBounds(vec2(x.x, y.x), vec2(x.y, y.y), depthAt(ahead - light_radius), depthAt(ahead + light_radius), isVisible);
}

// Corners 0 to 3 of a strip. It lies at the sphere's far side, so a GREATER_OR_EQUAL depth test rejects the
// surfaces behind the light before any shader runs, and it is still drawn when the eye is inside.
vec4 lightCorner(LightBounds bounds, int corner) {
    return vec4(mix(bounds.low, bounds.high, bvec2(corner & 1, corner & 2)), bounds.farDepth, 1.0);
}
