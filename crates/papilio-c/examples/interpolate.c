// Prints the coefficients of the polynomial through four points: 1 0 0 1, which is 1 + x^3.
#include <inttypes.h>
#include <papilio.h>
#include <stdio.h>

int main(void) {
    const uint64_t points[] = {1, 2, 3, 4}, values[] = {2, 9, 28, 65};
    uint64_t coeffs[4];
    papilio_buffer f = {coeffs, 4, 0};
    papilio_field *field = NULL;

    if (papilio_field_new(&field, 998244353) ||
        papilio_poly_interpolate(&f, points, values, 4, field)) {
        fprintf(stderr, "%s\n", papilio_last_error());
        papilio_field_free(field);
        return 1;
    }
    for (size_t i = 0; i < f.length; i++)
        printf("%" PRIu64 "%c", coeffs[i], i + 1 < f.length ? ' ' : '\n');
    papilio_field_free(field);
    return 0;
}
