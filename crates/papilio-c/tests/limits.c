// Absurd sizes under a cap on the memory, and a fork. An alarm ends a hang.
#define _XOPEN_SOURCE 700
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

#define REFUSED(call) FAILS(call, PAPILIO_OUT_OF_MEMORY, "too large")
#define PATIENCE 300

static papilio_field *field;
static papilio_buffer none;

static int zero(uint64_t *value, const uint64_t *point, uint64_t prime, void *data) {
    (void)point, (void)prime, (void)data;
    return *value = 0;
}

static void sizes(size_t n) {
    papilio_sparse *sparse;
    papilio_ntt *ntt;
    papilio_geometric *points;
    papilio_modulus *modulus;
    REFUSED(papilio_poly_pow(&none, LIST(1, 1), n, field));
    REFUSED(papilio_poly_pow(&none, LIST(0, 1), n, field));
    REFUSED(papilio_poly_inv_series(&none, LIST(1, 1), n, field));
    REFUSED(papilio_poly_div_series(&none, LIST(1), LIST(1, 1), n, field));
    REFUSED(papilio_poly_sqrt_series(&none, LIST(1, 1), n, field));
    REFUSED(papilio_poly_revert_series(&none, LIST(0, 1, 1), n, field));
    REFUSED(papilio_poly_pow_series(&none, LIST(1, 1), (uint64_t)1 << 60, n, field));
    REFUSED(papilio_poly_evaluate_geometric(&none, LIST(1, 1), 2, 3, n, field));
    REFUSED(papilio_poly_inflate(&none, LIST(1, 1), n, field));
    REFUSED(papilio_poly_random(&none, n, 1, field));
    REFUSED(papilio_poly_random_irreducible(&none, n, 1, field));
    REFUSED(papilio_poly_power_sums(&none, LIST(1, 1), n, field));
    REFUSED(papilio_geometric_new(&points, 2, 3, n, field));
    OK(papilio_geometric_new(&points, 2, 3, 2, field));
    REFUSED(papilio_geometric_extrapolate(&none, LIST(1, 2), 0, n, points));
    papilio_geometric_free(points);
    OK(papilio_modulus_new(&modulus, LIST(1, 1, 1), field));
    REFUSED(papilio_modulus_project_powers(&none, LIST(1), LIST(0, 1), n, modulus));
    papilio_modulus_free(modulus);
    if (n < (size_t)1 << 57) {
        REFUSED(papilio_poly_tan_series(&none, LIST(0, 1), n, field));
        REFUSED(papilio_poly_log_series(&none, LIST(1, 1), n, field));
        REFUSED(papilio_poly_exp_series(&none, LIST(0, 1), n, field));
        REFUSED(papilio_ntt_new(&ntt, n, false, field));
    }
    FAILS(papilio_sparse_interpolate(&sparse, zero, NULL, n, NULL, field), PAPILIO_LIMIT, "variables");
    FAILS(papilio_sparse_interpolate_over_rationals(&sparse, zero, NULL, n, NULL), PAPILIO_LIMIT, "variables");
    FAILS(papilio_set_threads(n), PAPILIO_INVALID, "not 1 to 4096");

    // A bound that the result does not reach costs nothing.
    uint64_t words[3];
    papilio_buffer three = {words, 3, 0};
    OK(papilio_poly_mullow(&three, LIST(1, 1), LIST(1, 1), n, field));
    CHECK(three.length == 3 && words[1] == 2);
}

// Inputs that fit the memory, but whose work does not.
static void long_inputs(void) {
    size_t n = (size_t)1 << 25;
    uint64_t *a = calloc(n, sizeof *a);
    papilio_tree *tree;
    papilio_modulus *modulus;
    papilio_factors *factors;
    CHECK(a);
    a[0] = a[n - 1] = 1;
    REFUSED(papilio_poly_mul(&none, a, n, a, n, field));
    REFUSED(papilio_poly_taylor_shift(&none, a, n, 1, field));
    REFUSED(papilio_poly_evaluate_many(&none, a, n, a, n, field));
    REFUSED(papilio_poly_from_roots(&none, a, n, field));
    REFUSED(papilio_poly_minpoly_sequence(&none, a, n, field));
    REFUSED(papilio_poly_gcd(&none, a, n, a + 1, n - 1, field));
    REFUSED(papilio_poly_factor(&factors, a, n, field));
    REFUSED(papilio_tree_new(&tree, a, n, field));
    REFUSED(papilio_modulus_new(&modulus, a, n, field));
    REFUSED(papilio_convolve(&none, a, n, a, n, 10));
    REFUSED(papilio_poly_mulmid(&none, a, n, a, n, 1, 2 * n - 2, field));
    REFUSED(papilio_poly_compose(&none, a, n, a, n, field));
    REFUSED(papilio_poly_hgcd(NULL, NULL, NULL, NULL, &none, NULL, a, n, a + 1, n - 1, field));

    papilio_berlekamp_massey *state;
    OK(papilio_berlekamp_massey_new(&state, field));
    REFUSED(papilio_berlekamp_massey_extend(a, n, state));
    papilio_berlekamp_massey_free(state);

    papilio_poly_view moduli[1000];
    papilio_poly_crt *crt;
    for (size_t i = 0; i < 1000; i++) moduli[i] = (papilio_poly_view){a, n};
    REFUSED(papilio_poly_crt_new(&crt, moduli, 1000, field));

    // A thousand views of one integer of 256 MiB.
    papilio_int views[1000];
    papilio_ints *sum;
    for (size_t i = 0; i < 1000; i++) views[i] = (papilio_int){false, a, n};
    REFUSED(papilio_zpoly_add(&sum, views, 1000, NULL, 0));
    REFUSED(papilio_rational_reconstruct(&sum, views[0], views[0]));
    free(a);

    // The result fills most of the memory, so it must not be copied.
    n = (size_t)80 << 20;
    FAILS(papilio_poly_pow(&none, LIST(0, 1), n, field), PAPILIO_SHORT_BUFFER, "83886081 words");
}

// A product that is long enough for threads.
static void product(void) {
    enum { N = 1 << 17 };
    static uint64_t a[N], square[2 * N];
    papilio_buffer out = {square, 2 * N, 0};
    for (size_t i = 0; i < N; i++) a[i] = 1;
    OK(papilio_poly_mul(&out, a, N, a, N, field));
    CHECK(out.length == 2 * N - 1 && square[N - 1] == N);
}

static void in_a_child(void (*work)(void)) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE);
        work();
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void without_memory_for_threads(void) {
    FAILS(papilio_set_threads(4096), PAPILIO_INVALID, "no memory");
    product();
}

int main(void) {
    struct rlimit cap = {1 << 30, 1 << 30};
    CHECK(setrlimit(RLIMIT_AS, &cap) == 0);
    alarm(PATIENCE);
    OK(papilio_field_new(&field, ((uint64_t)29 << 57) + 1));

    sizes(SIZE_MAX);
    const int bits[] = {62, 40, 33, 32, 31, 30, 28};
    for (size_t i = 0; i < sizeof bits / sizeof *bits; i++) sizes((size_t)1 << bits[i]);
    long_inputs();

    in_a_child(without_memory_for_threads);
    OK(papilio_set_threads(3));
    product();
    in_a_child(product);
    papilio_field_free(field);
    return 0;
}
