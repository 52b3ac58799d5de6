// The steps that move the air, in their order.

// Each face takes the velocity from where its air was a step ago. No speed can then exceed one that was there before.
vec4 advect(sampler2D velocity, ivec2 cell) {
    vec2 left = vec2(cell) + vec2(0.0, 0.5);
    vec2 top = vec2(cell) + vec2(0.5, 0.0);
    float x = velocityAt(velocity, left - time_step * velocityAt(velocity, left)).x;
    float y = velocityAt(velocity, top - time_step * velocityAt(velocity, top)).y;
    return vec4(x, y, 0.0, 0.0);
}

// At the cell's top left corner, which its four nearest faces surround.
vec4 curl(sampler2D velocity, ivec2 cell) {
    vec2 own = fetch(velocity, cell).xy;
    return vec4(own.y - fetch(velocity, cell - X).y - own.x + fetch(velocity, cell - Y).x);
}

// A push around the nearest peak of the curl, in the direction in which it already turns.
vec2 confining(sampler2D curls, ivec2 corner) {
    vec2 uphill = abs(vec2(fetch(curls, corner + X).r, fetch(curls, corner + Y).r)) - abs(vec2(fetch(curls, corner - X).r, fetch(curls, corner - Y).r));
    return confinement * fetch(curls, corner).r * vec2(uphill.y, -uphill.x) / (length(uphill) + 1.0);
}

vec4 forces(sampler2D velocity, sampler2D curls, sampler2D dye, ivec2 cell) {
    vec2 here = confining(curls, cell);
    vec2 force = 0.5 * (here + vec2(confining(curls, cell + Y).x, confining(curls, cell + X).y));
    // The dye's alpha is its warmth.
    force.y -= buoyancy * bilinear(dye, 2.0 * vec2(cell) + vec2(0.5, -0.5)).a;
    vec2 air = fetch(velocity, cell).xy + time_step * force;
    air = mix(air, stroke / time_step, stirring(vec2(cell)));
    return vec4((cell.x < 2 ? vec2(wind, 0.0) : air) * openFaces(cell), 0.0, 0.0);
}

vec4 jacobi(sampler2D pressure, sampler2D divergence, ivec2 cell) {
    vec4 neighbours = vec4(fetch(pressure, cell - X).r, fetch(pressure, cell - Y).r, fetch(pressure, cell + X).r, fetch(pressure, cell + Y).r);
    return vec4(relaxed(neighbours, neighbourWeights(cell), fetch(divergence, cell).r));
}

// Takes away the pressure's gradient, which leaves the part of the flow that has no divergence.
vec4 project(sampler2D velocity, sampler2D pressure, ivec2 cell) {
    vec2 gradient = fetch(pressure, cell).r - vec2(fetch(pressure, cell - X).r, fetch(pressure, cell - Y).r);
    return vec4((fetch(velocity, cell).xy - gradient) * openFaces(cell), 0.0, 0.0);
}
