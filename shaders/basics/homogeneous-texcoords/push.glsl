layout(push_constant) uniform Push {
    float top_width;
    bool show_diagonal;
};
