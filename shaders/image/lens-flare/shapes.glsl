const int STAR = 0;
const int STREAK = 1;
const int IRIS = 2;
const int RING = 3;
