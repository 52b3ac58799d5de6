// Two sorting networks for 8 items, both Batcher's (1968). A network has no branches and no indexing that
// depends on the data, so the items stay in registers.

// Each item is a depth, and the slot that it came from.
#define X(a, b) { vec2 first = items[a]; bool swap = first.x > items[b].x; \
                  items[a] = swap ? items[b] : first; items[b] = swap ? first : items[b]; }

// 19 exchanges.
void oddEvenMergeSort(inout vec2 items[8]) {
    X(0, 1) X(2, 3) X(4, 5) X(6, 7)
    X(0, 2) X(1, 3) X(4, 6) X(5, 7)
    X(1, 2) X(5, 6)
    X(0, 4) X(1, 5) X(2, 6) X(3, 7)
    X(2, 4) X(3, 5)
    X(1, 2) X(3, 4) X(5, 6)
}

// 24 exchanges.
void bitonicSort(inout vec2 items[8]) {
    X(0, 1) X(2, 3) X(4, 5) X(6, 7)
    X(0, 3) X(1, 2) X(4, 7) X(5, 6)
    X(0, 1) X(2, 3) X(4, 5) X(6, 7)
    X(0, 7) X(1, 6) X(2, 5) X(3, 4)
    X(0, 2) X(1, 3) X(4, 6) X(5, 7)
    X(0, 1) X(2, 3) X(4, 5) X(6, 7)
}

#undef X
