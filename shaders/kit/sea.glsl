// The colour of endless water along a unit direction. Distant things fade to it.
vec3 seaColor(vec3 direction) {
    return vec3(0.006, 0.115, 0.26) * exp(direction.y * vec3(6.0, 3.4, 2.2) / (1.0 + abs(direction.y)));
}
