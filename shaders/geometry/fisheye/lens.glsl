layout(set = 0, binding = 0) uniform Lens {
    mat4 world_to_eye;
    mat4 projection;
    vec3 to_sun;
    float strength;
};

const float PI = 3.14159265;
// Far outside the picture. Beyond it angles run on evenly to π, so that what is behind the eye stays behind it.
const float WIDEST = 2.4;

// The angle from the axis at which a plain perspective must see a ray that really arrives at `angle`.
float bentAngle(float angle) {
    float k = max(1.0 - strength, 0.01);
    float seen = min(angle, WIDEST);
    float bent = atan((1.0 - 0.4 * strength) * sin(k * seen), k * cos(k * seen));
    return mix(bent, PI, (angle - seen) / (PI - WIDEST));
}

// From eye space to clip space. The point swings towards the axis and keeps its distance, so depth still sorts.
vec4 throughLens(vec3 point) {
    float across = max(length(point.xy), 1e-6);
    float angle = bentAngle(atan(across, -point.z));
    return projection * vec4(length(point) * vec3(point.xy / across * sin(angle), -cos(angle)), 1.0);
}

// How much of the haze lies before a point in eye space. It hides the land's edge.
float hazeAt(vec3 point) {
    return smoothstep(3.0, 38.0, length(point));
}
