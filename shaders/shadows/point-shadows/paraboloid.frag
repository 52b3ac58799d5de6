#version 450
// A triangle around the opposite pole would be stretched right across this hemisphere.

layout(location = 0) in float height;

void main() {
    if (height < -0.1) {
        discard;
    }
}
