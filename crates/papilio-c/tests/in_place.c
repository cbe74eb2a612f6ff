// The calls that read and write the caller's arrays where they lie, against schoolbook arithmetic.
#include "check.h"

enum { MOST = 700, GUARD = 4 };
__extension__ typedef unsigned __int128 wide;
typedef papilio_status binary(papilio_buffer *, const uint64_t *, size_t, const uint64_t *, size_t, const papilio_field *);

static const uint64_t UNTOUCHED = 0xfeedfacecafebeef;
static uint64_t p, state = 1, a[MOST], b[MOST], expected[2 * MOST], memory[2][4 * MOST];
static papilio_field *field;

#ifdef __GLIBC__
// Counts the allocations of the library too, since the program's own symbols come first.
extern void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t);
static size_t allocations;
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
#endif

static uint64_t mul(uint64_t x, uint64_t y) { return (uint64_t)((wide)x * y % p); }
static uint64_t add(uint64_t x, uint64_t y) { return (uint64_t)(((wide)x + y) % p); }
static size_t min(size_t x, size_t y) { return x < y ? x : y; }

static uint64_t below(uint64_t bound) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state ^ state >> 29) % bound;
}

static size_t trimmed(const uint64_t *f, size_t len) {
    while (len && !f[len - 1]) len--;
    return len;
}

// Random, all p - 1, or mostly zero.
static void draw(uint64_t *f, size_t len) {
    uint64_t kind = below(4);
    for (size_t i = 0; i < len; i++) f[i] = kind == 0 ? p - 1 : kind == 1 && below(4) ? 0 : below(p);
}

// Leaves it in `expected`, and returns its length.
static size_t product(const uint64_t *f, size_t f_len, const uint64_t *g, size_t g_len) {
    memset(expected, 0, sizeof expected);
    for (size_t i = 0; i < f_len; i++)
        for (size_t j = 0; j < g_len; j++) expected[i + j] = add(expected[i + j], mul(f[i], g[j]));
    return trimmed(expected, f_len + g_len);
}

static papilio_buffer fresh(int index, size_t capacity) {
    for (size_t i = 0; i < 4 * MOST; i++) memory[index][i] = UNTOUCHED;
    return (papilio_buffer){memory[index] + GUARD, capacity, 0};
}

static bool is_untouched(const uint64_t *words, size_t len) {
    for (size_t i = 0; i < len; i++)
        if (words[i] != UNTOUCHED) return false;
    return true;
}

static bool holds(papilio_buffer out, size_t len) { return out.length == len && !memcmp(out.data, expected, 8 * len); }

// The name that messages give to the second input.
static const char *operand = "`b`";

// The result is the first `len` of `expected`: in a buffer of its own, in one too short, and over either input.
static void check(binary *call, size_t a_len, size_t b_len, size_t len) {
    papilio_buffer out = fresh(0, len + below(2) * MOST);
    OK(call(&out, a, a_len, b, b_len, field));
    CHECK(holds(out, len) && is_untouched(memory[0], GUARD) && is_untouched(out.data + len, 2 * MOST - GUARD));
    if (len) {
        out = fresh(0, len - 1);
        FAILS(call(&out, a, a_len, b, b_len, field), PAPILIO_SHORT_BUFFER, "words");
        CHECK(out.length == len && is_untouched(memory[0], 4 * MOST));
    }
    for (int side = 0; side < 2; side++) {
        out = fresh(0, 2 * MOST);
        uint64_t *copy = memcpy(out.data + below(len + GUARD + 1) - GUARD, side ? b : a, 8 * (side ? b_len : a_len));
        OK(call(&out, side ? a : copy, a_len, side ? copy : b, b_len, field));
        CHECK(holds(out, len));
    }
    if (b_len) {
        uint64_t *word = &b[below(b_len)], kept = *word;
        *word = below(2) ? p : UINT64_MAX;
        out = fresh(0, 2 * MOST);
        FAILS(call(&out, a, a_len, b, b_len, field), PAPILIO_UNREDUCED, operand);
        CHECK(out.length == 0 && is_untouched(memory[0], 4 * MOST));
        *word = kept;
    }
}

static size_t precision;
static papilio_status mullow(papilio_buffer *out, const uint64_t *f, size_t f_len, const uint64_t *g, size_t g_len,
                             const papilio_field *k) {
    return papilio_poly_mullow(out, f, f_len, g, g_len, precision, k);
}

static void sums_and_products(size_t a_len, size_t b_len) {
    size_t longer = a_len + b_len - min(a_len, b_len);
    for (size_t i = 0; i < longer; i++) expected[i] = add(i < a_len ? a[i] : 0, i < b_len ? b[i] : 0);
    check(papilio_poly_add, a_len, b_len, trimmed(expected, longer));
    for (size_t i = 0; i < longer; i++) expected[i] = add(i < a_len ? a[i] : 0, i < b_len ? mul(b[i], p - 1) : 0);
    check(papilio_poly_sub, a_len, b_len, trimmed(expected, longer));
    size_t len = product(a, a_len, b, b_len);
    check(papilio_poly_mul, a_len, b_len, len);
    precision = below(2) ? longer : below(len + 2);
    check(mullow, a_len, b_len, trimmed(expected, min(precision, len)));

    papilio_buffer out = fresh(0, 2 * MOST);
    OK(papilio_poly_mul(&out, a, a_len, a, a_len, field));
    CHECK(holds(out, product(a, a_len, a, a_len)));
}

// The calls of linear cost in the form that `check` takes. Their polynomial is the second.
static uint64_t constant;
static size_t place;
#define UNARY(name, ...) \
    static papilio_status name(papilio_buffer *out, const uint64_t *f, size_t f_len, const uint64_t *g, size_t g_len, \
                               const papilio_field *k) { \
        return (void)f, (void)f_len, papilio_poly_##name(out, g, g_len, __VA_ARGS__); \
    }
UNARY(neg, k)
UNARY(scalar_mul, constant, k)
UNARY(make_monic, k)
UNARY(shift_left, place, k)
UNARY(shift_right, place, k)
UNARY(truncate, place, k)
UNARY(reverse, place, k)

static papilio_status mulmid(papilio_buffer *out, const uint64_t *f, size_t f_len, const uint64_t *g, size_t g_len,
                             const papilio_field *k) {
    return papilio_poly_mulmid(out, f, f_len, g, g_len, place, precision, k);
}

static uint64_t inverse(uint64_t x) {
    uint64_t result = 1;
    for (uint64_t e = p - 2; e; e >>= 1, x = mul(x, x))
        if (e & 1) result = mul(result, x);
    return result;
}

static void edits(size_t len) {
#define AT(index) ((index) < len ? b[index] : 0)
#define EXPECT(call, count, word) \
    for (size_t i = 0; i < (count); i++) expected[i] = (word); \
    check(call, 0, len, trimmed(expected, count))
    operand = "`a`", constant = below(4) ? below(p) : 0, place = below(len + 2);
    uint64_t unit = trimmed(b, len) ? inverse(b[trimmed(b, len) - 1]) : 0;
    EXPECT(neg, len, mul(b[i], p - 1));
    EXPECT(scalar_mul, len, mul(b[i], constant));
    EXPECT(make_monic, len, mul(b[i], unit));
    EXPECT(shift_left, len + place, AT(i - place));
    EXPECT(shift_right, len, AT(i + place));
    EXPECT(truncate, place, AT(i));
    EXPECT(reverse, place, AT(place - 1 - i));
    operand = "`b`";
}

static void parts_of_results(size_t a_len, size_t b_len) {
    size_t len = product(a, a_len, b, b_len);
    place = below(len + 1), precision = below(len + 3);
    memmove(expected, expected + place, 8 * (len - place));
    check(mulmid, a_len, b_len, precision < place ? 0 : trimmed(expected, min(precision, len) - place));

    static uint64_t parts[2][MOST];
    papilio_buffer q = {parts[0], MOST, 0}, r = {parts[1], MOST, 0};
    if (papilio_poly_divrem(&q, &r, a, a_len, b, b_len, field)) return;
    memcpy(expected, q.data, 8 * q.length);
    check(papilio_poly_div, a_len, b_len, q.length);
    memcpy(expected, r.data, 8 * r.length);
    check(papilio_poly_rem, a_len, b_len, r.length);
}

// The output and both inputs lie in one array: apart, in one place, or overlapping.
static void vectors(size_t n) {
    uint64_t *all = memory[0], *before = memory[1], c = below(p), sum = 0, found;
    size_t span = 3 * n + 1;
    for (int kind = 0; kind < 8; kind++) {
        size_t at[3];
        for (int i = 0; i < 3; i++) at[i] = below(2) ? below(3) * n : below(2 * n + 1);
        draw(all, span);
        for (size_t i = 0; i < span; i++) all[i] = kind == 6 && !all[i] ? 1 : kind == 7 ? ~(all[i] << i % 64) : all[i];
        memcpy(before, all, 8 * span);
        uint64_t *out = all + at[0], *x = all + at[1], *y = all + at[2];
        OK(kind == 0   ? papilio_vec_add(out, x, y, n, field)
           : kind == 1 ? papilio_vec_sub(out, x, y, n, field)
           : kind == 2 ? papilio_vec_mul(out, x, y, n, field)
           : kind == 3 ? papilio_vec_axpy(out, x, y, n, c, field)
           : kind == 4 ? papilio_vec_neg(out, x, n, field)
           : kind == 5 ? papilio_vec_scalar_mul(out, x, n, c, field)
           : kind == 6 ? papilio_vec_invert(out, x, n, field)
                       : papilio_vec_reduce(out, x, n, field));
        for (size_t i = 0; i < n; i++) {
            uint64_t u = before[at[1] + i], v = before[at[2] + i];
            uint64_t words[] = {add(u, v), add(u, mul(v, p - 1)), mul(u, v), add(u, mul(c, v)), mul(u, p - 1), mul(u, c), 1, u % p};
            CHECK(out[i] < p && (kind == 6 ? mul(out[i], u) : out[i]) == words[kind]);
        }
        CHECK(!memcmp(all, before, 8 * at[0]) && !memcmp(out + n, before + at[0] + n, 8 * (span - at[0] - n)));
    }
    for (size_t i = 0; i < n; i++) sum = add(sum, mul(a[i], b[i]));
    CHECK(papilio_vec_dot(&found, a, b, n, field) == PAPILIO_OK && found == sum);
}

// Each of these corrects another power of the Montgomery factor.
static void quotients_and_values(size_t a_len, size_t b_len) {
    papilio_buffer q = fresh(0, MOST), r = fresh(1, MOST), g = {memory[1] + 2 * MOST, MOST, 0};
    uint64_t point = below(p), value = 0, found;
    for (size_t i = a_len; i--;) value = add(mul(value, point), a[i]);
    OK(papilio_poly_evaluate(&found, a, a_len, point, field));
    CHECK(found == value);
    // The resultant of x - point and a is that value, and that of a product is the product.
    OK(papilio_poly_resultant(&found, LIST(mul(point, p - 1), 1), a, a_len, field));
    CHECK(found == value);
    size_t len = product(LIST(mul(point, p - 1), 1), b, b_len);
    OK(papilio_poly_resultant(&found, b, b_len, a, a_len, field));
    value = mul(value, found);
    OK(papilio_poly_resultant(&found, expected, len, a, a_len, field));
    CHECK(found == value);

    if (!(b_len = trimmed(b, b_len))) return;
    OK(papilio_poly_divrem(&q, &r, a, a_len, b, b_len, field));
    product(q.data, q.length, b, b_len);
    for (size_t i = 0; i < r.length; i++) expected[i] = add(expected[i], r.data[i]);
    CHECK(r.length < b_len && trimmed(expected, 2 * MOST) == trimmed(a, a_len) && !memcmp(expected, a, 8 * a_len));

    len = product(a, a_len, b, b_len);
    OK(papilio_poly_gcd(&g, expected, len, b, b_len, field));
    CHECK(g.length == b_len);
    for (size_t i = 0; i < b_len; i++) CHECK(mul(g.data[i], b[b_len - 1]) == b[i]);

    if (!b[0]) return;
    OK(papilio_poly_inv_series(&q, b, b_len, a_len, field));
    product(q.data, q.length, b, b_len);
    for (size_t i = 0; i < a_len; i++) CHECK(expected[i] == (i == 0));
}

static void short_calls_allocate_nothing(void) {
#ifdef __GLIBC__
    papilio_buffer q = fresh(0, MOST), r = fresh(1, MOST);
    uint64_t value;
    size_t before = allocations;
    FAILS(papilio_field_inv(&value, 0, field), PAPILIO_NOT_INVERTIBLE, "zero");
    CHECK(allocations > before);
    for (size_t i = 0; i < 100; i++) a[i] = 1 + below(p - 1), b[i] = 1 + below(p - 1);
    // The first round fills the thread's scratch.
    for (int round = 0; round < 2; round++) {
        before = allocations;
        for (size_t len = 1; len <= 40; len++) {
            OK(papilio_poly_add(&q, a, len, b, len, field));
            OK(papilio_poly_mul(&q, a, len, b, len, field));
            OK(papilio_poly_mullow(&q, a, len, b, len, len, field));
            OK(papilio_poly_divrem(&q, &r, a, 2 * len, b, len, field));
            OK(papilio_poly_inv_series(&q, a, len, len, field));
            OK(papilio_poly_gcd(&q, a, len, b, len, field));
            OK(papilio_poly_resultant(&value, a, len, b, len, field));
            OK(papilio_poly_evaluate(&value, a, len, 1, field));
            binary *calls[] = {neg,      scalar_mul, make_monic, shift_left,       shift_right,
                               truncate, reverse,    mulmid,     papilio_poly_div, papilio_poly_rem};
            place = len / 2, precision = 2 * len, constant = 1;
            for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) OK(calls[i](&q, a, 2 * len, b, len, field));
            OK(papilio_vec_add(q.data, a, b, len, field));
            OK(papilio_vec_sub(q.data, a, q.data, len, field));
            OK(papilio_vec_mul(q.data, a, b, len, field));
            OK(papilio_vec_axpy(q.data, q.data, b, len, 1, field));
            OK(papilio_vec_neg(q.data, a, len, field));
            OK(papilio_vec_scalar_mul(q.data, a, len, 1, field));
            OK(papilio_vec_invert(q.data, a, len, field));
            OK(papilio_vec_reduce(q.data, a, len, field));
            OK(papilio_vec_dot(&value, a, b, len, field));
        }
    }
    CHECK(allocations == before);
#endif
}

int main(void) {
    const uint64_t primes[] = {2, 3, 32003, 998244353, 2013265921, 4294967291, 1099511627689, 1125899437080577,
                               2305843009213693951, UINT64_MAX - 58};
    for (size_t i = 0; i < sizeof primes / 8; i++) {
        OK(papilio_field_new(&field, p = primes[i]));
        for (int run = 0; run < 240; run++) {
            size_t most = run < 100 ? 6 : run < 200 ? 20 : run < 236 ? 100 : MOST - 1;
            size_t a_len = below(most + 1), b_len = below(2) ? a_len : below(most + 1);
            draw(a, a_len);
            draw(b, b_len);
            sums_and_products(a_len, b_len);
            quotients_and_values(a_len, b_len);
            edits(b_len);
            parts_of_results(a_len, b_len);
            vectors(min(a_len, b_len));
        }
        short_calls_allocate_nothing();
        papilio_field_free(field);
    }
    return 0;
}
