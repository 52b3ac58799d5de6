shared uint partialSums[2][GROUP];

// The sum of `own` over the workgroup's invocations up to and with this one. Each round adds what lies twice as far
// back as in the last (Hillis and Steele). The rounds take turns with two arrays, so each needs just one barrier.
uint prefixSum(uint own) {
    uint index = gl_LocalInvocationIndex;
    for (uint turn = 0; 1 << turn < GROUP; turn++) {
        partialSums[turn % 2][index] = own;
        barrier();
        if (index >= 1 << turn) {
            own += partialSums[turn % 2][index - (1 << turn)];
        }
    }
    return own;
}
