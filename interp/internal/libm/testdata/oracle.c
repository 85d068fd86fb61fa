// Reads lines of "NAME X Y", with the numbers' bits in hexadecimal, and prints the bits of each result.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define UNARY(f) if (!strcmp(name, #f)) x.value = f(x.value);
#define BINARY(f) if (!strcmp(name, #f)) x.value = f(x.value, y.value);

int main(void) {
    char name[16];
    union { uint64_t bits; double value; } x, y;
    while (scanf("%15s %" SCNx64 " %" SCNx64, name, &x.bits, &y.bits) == 3) {
        UNARY(exp) UNARY(log) UNARY(log2) UNARY(log10) UNARY(sinh) UNARY(cosh) UNARY(tanh)
        UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan)
        BINARY(pow) BINARY(atan2) BINARY(hypot) BINARY(fmod) BINARY(fmin) BINARY(fmax)
        printf("%" PRIx64 "\n", x.bits);
    }
}
