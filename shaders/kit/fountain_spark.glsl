struct Spark {
    vec3 position;
    float age;
    vec3 velocity;
    float lifetime;
    // Faded in and out with its age.
    vec3 color;
    uint seed;
};
