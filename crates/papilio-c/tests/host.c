// What the host controls, and a product that all but fills the memory. An alarm ends a hang.
#define _XOPEN_SOURCE 700
#include <limits.h>
#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#define PATIENCE 300
#define STOPS(call) FAILS(call, PAPILIO_CANCELLED, "cancelled")

enum { LONG = 1 << 20 };

static papilio_field *field;
static uint64_t words[LONG];
static pthread_t caller;

static void product_under_a_cap(void) {
    const size_t n = (size_t)1 << 24;
    const struct rlimit cap = {(rlim_t)1800 << 20, (rlim_t)1800 << 20};
    CHECK(setrlimit(RLIMIT_AS, &cap) == 0 && setenv("RUST_BACKTRACE", "1", 1) == 0);
    uint64_t *a = malloc(8 * n), *b = malloc(8 * n);
    papilio_buffer out = {malloc(8 * n), n, 0};
    CHECK(a && b && out.data);
    for (size_t i = 0; i < n; i++) a[i] = 1, b[i] = 2;
    papilio_status status = papilio_poly_mullow(&out, a, n, b, n, n, field);
    CHECK(status == PAPILIO_OK || status == PAPILIO_OUT_OF_MEMORY);
    CHECK(status == PAPILIO_OK ? out.length == n && out.data[n - 1] == 2 * n : out.length == 0);
}

// Checks a square that is long enough for threads.
static void square(size_t n) {
    uint64_t *a = malloc(8 * n);
    papilio_buffer out = {malloc(16 * n), 2 * n, 0};
    CHECK(a && out.data);
    for (size_t i = 0; i < n; i++) a[i] = 1;
    OK(papilio_poly_mul(&out, a, n, a, n, field));
    CHECK(out.length == 2 * n - 1 && out.data[n - 1] == n);
    free(a), free(out.data);
}

#if defined __GLIBC__ && __GLIBC_MINOR__ >= 33
static size_t mebibytes_held(void) {
    return (mallinfo2().uordblks + mallinfo2().hblkhd) >> 20;
}

static void caches(void) {
    square(LONG);
    CHECK(mebibytes_held() >= 32);
    papilio_release_caches();
    CHECK(mebibytes_held() < 2);
    papilio_set_cache_budget(0);
    square(LONG);
    CHECK(mebibytes_held() < 32);
    papilio_set_cache_budget(SIZE_MAX);
    square(LONG);
    CHECK(mebibytes_held() >= 32);
}
#else
static void caches(void) { puts("the caches are not tested: that takes glibc's mallinfo2"); }
#endif

// Says yes once its count has run out.
static bool counts_down(void *count) {
    CHECK(pthread_equal(pthread_self(), caller));
    return --*(int *)count <= 0;
}

static bool calls_papilio(void *count) {
    static bool is_inside;
    CHECK(!is_inside);
    is_inside = true;
    square(LONG);
    papilio_release_caches();
    is_inside = false;
    return counts_down(count);
}

// A power of x with 2^26 squarings modulo a polynomial of length n.
static papilio_status endless_power(size_t n) {
    papilio_modulus *modulus;
    uint64_t word = 7;
    papilio_buffer out = {&word, 1, 5};
    papilio_status status = papilio_modulus_new(&modulus, words, n, field);
    if (status != PAPILIO_OK) return status;
    status = papilio_modulus_pow(&out, LIST(0, 1), words, LONG, modulus);
    CHECK(word == 7 && out.length == 5);
    papilio_modulus_free(modulus);
    return status;
}

static int endless_probe(uint64_t *value, const uint64_t *point, uint64_t prime, void *data) {
    (void)value, (void)point, (void)prime, (void)data;
    STOPS(endless_power(1 << 12));
    return -1;
}

static void *other_thread(void *unused) {
    square(LONG);
    return unused;
}

static void interrupts(void) {
    int count;
    papilio_set_interrupt(counts_down, &count);
    for (size_t n = 1 << 12; n <= 1 << 18; n <<= 6) {
        count = 3;
        STOPS(endless_power(n));
        CHECK(count == 0);
    }

    // The one call that changes a handle leaves it as it was.
    papilio_berlekamp_massey *state;
    size_t order;
    static uint64_t terms[LONG];
    count = INT_MAX;
    OK(papilio_poly_random(&(papilio_buffer){terms, LONG, 0}, LONG, 1, field));
    OK(papilio_berlekamp_massey_new(&state, field));
    OK(papilio_berlekamp_massey_extend(LIST(1, 1, 2), state));
    count = 1;
    STOPS(papilio_berlekamp_massey_extend(terms, LONG, state));
    count = INT_MAX;
    OK(papilio_berlekamp_massey_extend(LIST(3, 5, 8), state));
    CHECK(papilio_berlekamp_massey_order(&order, state) == PAPILIO_OK && order == 2);
    papilio_berlekamp_massey_free(state);

    papilio_sparse *sparse = NULL;
    papilio_sparse_options options = {.parallel = false};
    count = 3;
    FAILS(papilio_sparse_interpolate(&sparse, endless_probe, NULL, 2, &options, field), PAPILIO_CALLBACK, "-1");
    CHECK(!sparse && count == 0);

    pthread_t other;
    CHECK(pthread_create(&other, NULL, other_thread, NULL) == 0 && pthread_join(other, NULL) == 0);

    count = 2;
    papilio_set_interrupt(calls_papilio, &count);
    STOPS(endless_power(1 << 12));

    papilio_set_interrupt(NULL, NULL);
    square(LONG);
    CHECK(count == 0);
}

int main(void) {
    int status;
    OK(papilio_field_new(&field, UINT64_MAX - 58));
    pid_t child = fork();
    alarm(PATIENCE);
    if (child == 0) return product_under_a_cap(), 0;
    CHECK(waitpid(child, &status, 0) == child && status == 0);

    caller = pthread_self();
    for (size_t i = 0; i < LONG; i++) words[i] = i * i * i + 1;
    OK(papilio_set_threads(3));
    caches();
    interrupts();
    papilio_field_free(field);
    return 0;
}
