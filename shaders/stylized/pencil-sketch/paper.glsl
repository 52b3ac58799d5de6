const vec3 PAPER = vec3(0.9, 0.86, 0.77);
const vec3 GRAPHITE = vec3(0.022, 0.021, 0.026);
