// An element is a sample that can be seen, as a uvec4:
//   x  its step, counted from the front      y  the step of the element under it, which is the stack's link
//   z  the first row that it covers          w  the row after its last

layout(set = 0, binding = 0) uniform Columns {
    vec3 eye;
    float focal_length;
    vec2 forward;
    float horizon;
    uint view;
    vec3 to_sun;
    uint steps;
    uvec2 size;
};

layout(set = 0, binding = 4) uniform sampler2D heights;

const float SIDE = 48.0;
const float LAKE = 0.24;
const float NEAREST = 1.0, FARTHEST = 60.0;

// The way over the ground that a column looks, for each unit of depth.
vec2 columnDirection(uint column) {
    return forward + vec2(-forward.y, forward.x) * (column + 0.5 - 0.5 * size.x) / focal_length;
}

// Steps grow with distance, as the ground under a pixel does.
float depthOf(float stepIndex) {
    return NEAREST * pow(FARTHEST / NEAREST, stepIndex / (steps - 1.0));
}

// Where the ground at a depth falls in the picture, in rows from the top.
float rowAt(uint column, float depth) {
    float height = max(textureLod(heights, (eye.xz + columnDirection(column) * depth) / SIDE, 0.0).r, LAKE);
    return horizon + (eye.y - height) / depth * focal_length;
}

// The first row whose centre is under a sample.
uint firstRow(uint column, uint stepIndex) {
    return uint(clamp(ceil(rowAt(column, depthOf(stepIndex)) - 0.5), 0.0, float(size.y)));
}

// The bottom of every stack: it covers no row.
uvec4 emptyStack() {
    return uvec4(0, 0, size.y, size.y);
}

// The element that covers the rows from `row` down to those of `under`. The sky's step is `steps`.
uvec4 stacked(uint stepIndex, uint row, uvec4 under) {
    return uvec4(stepIndex, under.x, row, under.z);
}
