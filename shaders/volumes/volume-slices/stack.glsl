layout(push_constant) uniform Push {
    uint axis;
    uint slice_count;
    uint slices_below_eye;
};
