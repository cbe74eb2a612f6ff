// Calls every function of the header, and makes every mistake that has a defined outcome.
#include "check.h"

#define GIVES(call, ...) (OK(call), CHECK(holds(out, LIST(__VA_ARGS__))))
#define YIELDS(call, value) (OK(call), CHECK(word == (value)))
#define INT(negative, ...) ((papilio_int){negative, LIST(__VA_ARGS__)})

static uint64_t storage[3][16], word;
static papilio_buffer out = {storage[0], 16, 0}, second = {storage[1], 16, 0}, third = {storage[2], 16, 0};
static papilio_field *f17;

static bool same(const uint64_t *a, size_t a_len, const uint64_t *b, size_t b_len) {
    return a_len == b_len && !memcmp(a, b, 8 * a_len);
}

static bool holds(papilio_buffer buffer, const uint64_t *words, size_t len) {
    return same(buffer.data, buffer.length, words, len);
}

static bool equal(papilio_int a, papilio_int b) {
    return a.negative == b.negative && same(a.limbs, a.length, b.limbs, b.length);
}

static void fields(void) {
    YIELDS(papilio_field_modulus(&word, f17), 17);
    YIELDS(papilio_field_add(&word, 9, 10, f17), 2);
    YIELDS(papilio_field_sub(&word, 9, 10, f17), 16);
    YIELDS(papilio_field_mul(&word, 9, 10, f17), 5);
    YIELDS(papilio_field_neg(&word, 9, f17), 8);
    YIELDS(papilio_field_div(&word, 5, 10, f17), 9);
    YIELDS(papilio_field_generator(&word, f17), 3);
    YIELDS(papilio_field_inv(&word, 2, f17), 9);
    YIELDS(papilio_field_pow(&word, 2, 5, f17), 15);
    YIELDS(papilio_field_sqrt(&word, 2, f17), 6);
    YIELDS(papilio_field_root_of_unity(&word, 4, f17), 13);
}

static void arithmetic(void) {
    GIVES(papilio_poly_add(&out, LIST(1, 2, 3), LIST(1, 2, 14), f17), 2, 4);
    GIVES(papilio_poly_sub(&out, NULL, 0, LIST(1, 2, 0), f17), 16, 15);
    GIVES(papilio_poly_mul(&out, LIST(1, 2, 3), LIST(4, 5), f17), 4, 13, 5, 15);
    GIVES(papilio_poly_mullow(&out, LIST(1, 2, 3), LIST(4, 5), 2, f17), 4, 13);
    GIVES(papilio_convolve(&out, LIST(1, 2), LIST(4, 5), 10), 4, 3, 0);
    GIVES(papilio_poly_pow(&out, LIST(1, 1), 3, f17), 1, 3, 3, 1);
    GIVES(papilio_poly_derivative(&out, LIST(1, 2, 3), f17), 2, 6);
    GIVES(papilio_poly_taylor_shift(&out, LIST(0, 0, 1), 2, f17), 4, 4, 1);
    GIVES(papilio_poly_divrem(&out, &second, LIST(3, 3, 1), LIST(1, 1), f17), 2, 1);
    CHECK(holds(second, LIST(1)));
    GIVES(papilio_poly_gcd(&out, LIST(2, 3, 1), LIST(3, 4, 1), f17), 1, 1);
    GIVES(papilio_poly_xgcd(&out, &second, &third, LIST(2, 3, 1), LIST(3, 4, 1), f17), 1, 1);
    CHECK(holds(second, LIST(16)) && holds(third, LIST(1)));
    GIVES(papilio_poly_invmod(&out, LIST(0, 1), LIST(1, 0, 1), f17), 0, 16);
    YIELDS(papilio_poly_resultant(&word, LIST(15, 1), LIST(1, 0, 1), f17), 5);
    GIVES(papilio_poly_minpoly_sequence(&out, LIST(0, 1, 1, 2, 3, 5), f17), 16, 16, 1);
}

static void series(void) {
    GIVES(papilio_poly_inv_series(&out, LIST(1, 16, 16), 5, f17), 1, 1, 2, 3, 5);
    GIVES(papilio_poly_div_series(&out, LIST(1, 1), LIST(1, 16), 3, f17), 1, 2, 2);
    GIVES(papilio_poly_exp_series(&out, LIST(0, 1), 4, f17), 1, 1, 9, 3);
    GIVES(papilio_poly_log_series(&out, LIST(1, 1, 9, 3), 4, f17), 0, 1);
    GIVES(papilio_poly_sqrt_series(&out, LIST(1, 2, 1), 4, f17), 1, 1);
    GIVES(papilio_poly_revert_series(&out, LIST(0, 1, 16), 5, f17), 0, 1, 1, 2, 5);
    GIVES(papilio_poly_compose_series(&out, LIST(1, 1, 1), LIST(0, 2), 3, f17), 1, 2, 4);
    GIVES(papilio_poly_pow_series(&out, LIST(1, 1), 5, 3, f17), 1, 5, 10);
}

static void factors(void) {
    papilio_factors *found;
    bool irreducible = false;
    OK(papilio_poly_factor(&found, LIST(0, 0, 6, 0, 2), f17));
    CHECK(found->unit == 2 && found->length == 2 && found->items[0].multiplicity == 2);
    CHECK(same(found->items[1].coeffs, found->items[1].length, LIST(3, 0, 1)));
    papilio_factors_free(found);
    GIVES(papilio_poly_roots(&out, &second, LIST(0, 0, 1, 1), f17), 0, 16);
    CHECK(holds(second, LIST(2, 1)));
    OK(papilio_poly_is_irreducible(&irreducible, LIST(3, 0, 1), f17));
    CHECK(irreducible);
}

static void points_and_plans(void) {
    const uint64_t points[] = {1, 2, 4}, values[] = {2, 5, 0};
    papilio_tree *tree;
    papilio_ntt *ntt;
    papilio_modulus *modulus;
    YIELDS(papilio_poly_evaluate(&word, LIST(1, 0, 1), 3, f17), 10);
    GIVES(papilio_poly_evaluate_many(&out, LIST(1, 0, 1), points, 3, f17), 2, 5, 0);
    GIVES(papilio_poly_interpolate(&out, points, values, 3, f17), 1, 0, 1);
    GIVES(papilio_poly_evaluate_geometric(&out, LIST(1, 0, 1), 1, 2, 3, f17), 2, 5, 0);
    GIVES(papilio_poly_interpolate_geometric(&out, values, 3, 1, 2, f17), 1, 0, 1);
    GIVES(papilio_poly_from_roots(&out, LIST(1, 2), f17), 2, 14, 1);

    OK(papilio_tree_new(&tree, points, 3, f17));
    GIVES(papilio_tree_evaluate(&out, LIST(1, 0, 1), tree), 2, 5, 0);
    GIVES(papilio_tree_interpolate(&out, values, 3, tree), 1, 0, 1);
    FAILS(papilio_tree_interpolate(&out, values, 2, tree), PAPILIO_INVALID, "expected 3");
    papilio_tree_free(tree);

    OK(papilio_ntt_new(&ntt, 4, false, f17));
    GIVES(papilio_ntt_forward(&out, LIST(0, 1, 0, 0), ntt), 1, 13, 16, 4);
    GIVES(papilio_ntt_inverse(&out, out.data, 4, ntt), 0, 1, 0, 0);
    uint32_t halves[] = {0, 1, 0, 0}, other[4];
    OK(papilio_ntt_forward_u32(other, halves, 4, ntt));
    CHECK(other[0] == 1 && other[1] == 13 && other[2] == 16 && other[3] == 4);
    OK(papilio_ntt_inverse_u32(other, other, 4, ntt));
    CHECK(!memcmp(other, halves, sizeof halves));
    FAILS(papilio_ntt_forward_u32(other, (uint32_t[]){0, 0, 17, 0}, 4, ntt), PAPILIO_UNREDUCED, "index 2");
    FAILS(papilio_ntt_forward_u32(other, halves, 3, ntt), PAPILIO_INVALID, "expected 4");
    CHECK(!memcmp(other, halves, sizeof halves));
    papilio_ntt_free(ntt);

    OK(papilio_modulus_new(&modulus, LIST(1, 0, 1), f17));
    GIVES(papilio_modulus_reduce(&out, LIST(0, 0, 1), modulus), 16);
    GIVES(papilio_modulus_mul(&out, LIST(1, 1), LIST(1, 1), modulus), 0, 2);
    GIVES(papilio_modulus_compose(&out, LIST(1, 0, 1), LIST(1, 1), modulus), 1, 2);
    GIVES(papilio_modulus_pow(&out, LIST(0, 1), LIST(3, 1), modulus), 0, 16);
    papilio_modulus_free(modulus);
}

// Checks the length and the first item of a list, and frees it.
static bool starts(papilio_ints *list, size_t length, papilio_int first) {
    bool is_right = list->length == length && equal(list->items[0], first);
    papilio_ints_free(list);
    return is_right;
}

static void integers(void) {
    const papilio_int a[] = {INT(true, 0, 1), INT(false, 1)}, b[] = {INT(false, 3), INT(false, 1, 0)};
    papilio_ints *product, *list;
    papilio_crt *crt;
    OK(papilio_zpoly_mul(&product, a, 2, b, 2));
    OK(papilio_zpoly_divexact(&list, product->items, product->length, b, 2));
    CHECK(starts(list, 2, a[0]));
    OK(papilio_zpoly_gcd(&list, product->items, product->length, a, 2));
    CHECK(starts(list, 2, a[0]) && starts(product, 3, INT(true, 0, 3)));
    OK(papilio_zpoly_add(&list, a, 2, b, 2));
    CHECK(starts(list, 2, INT(true, UINT64_MAX - 2)));
    OK(papilio_zpoly_sub(&list, a, 2, b, 2));
    CHECK(starts(list, 1, INT(true, 3, 1)));
    OK(papilio_zpoly_resultant(&list, a, 2, b, 2));
    CHECK(starts(list, 1, INT(false, 3, 1)));
    OK(papilio_zpoly_evaluate(&list, b, 2, INT(true, 5)));
    CHECK(starts(list, 1, INT(true, 2)));
    OK(papilio_zpoly_mullow(&list, a, 2, b, 2, 1));
    CHECK(starts(list, 1, INT(true, 0, 3)));
    OK(papilio_zpoly_compose(&list, a, 2, b, 2));
    CHECK(starts(list, 2, INT(true, UINT64_MAX - 2)));
    OK(papilio_zpoly_pow_series(&product, b, 2, 2, 5));
    OK(papilio_zpoly_sqrt(&list, product->items, product->length));
    CHECK(starts(list, 2, b[0]) && starts(product, 3, INT(false, 9)));
    OK(papilio_zpoly_inflate(&product, b, 2, 3));
    OK(papilio_zpoly_deflate(&list, product->items, product->length, 3));
    CHECK(starts(list, 2, b[0]) && starts(product, 4, b[0]));
    OK(papilio_zpoly_divrem(&product, &list, a, 2, b, 2));
    CHECK(starts(product, 1, INT(false, 1)) && starts(list, 1, INT(true, 3, 1)));
    OK(papilio_zpoly_divrem(NULL, &list, a, 2, b, 2));
    CHECK(starts(list, 1, INT(true, 3, 1)));
    FAILS(papilio_zpoly_sqrt(&list, b, 2), PAPILIO_INVALID, "not a square");
    FAILS(papilio_zpoly_divexact(&list, a, 2, b, 2), PAPILIO_INVALID, "not exact");

    OK(papilio_crt_new(&crt, LIST(5, 7)));
    GIVES(papilio_crt_reduce(&out, (papilio_int[]){INT(true, 2), INT(false, 11)}, 2, crt), 3, 1, 5, 4);
    OK(papilio_crt_reconstruct(&list, out.data, 4, true, crt));
    CHECK(starts(list, 2, INT(true, 2)));
    OK(papilio_crt_reconstruct(&list, LIST(3, 5), false, crt));
    CHECK(starts(list, 1, INT(false, 33)));
    FAILS(papilio_crt_reconstruct(&list, LIST(3, 5, 1), false, crt), PAPILIO_INVALID, "multiple");
    FAILS(papilio_crt_reconstruct(&list, LIST(5, 5), false, crt), PAPILIO_UNREDUCED, "residues");
    papilio_crt_free(crt);
    OK(papilio_rational_reconstruct(&list, INT(false, 33), INT(false, 101)));
    CHECK(equal(list->items[1], INT(false, 3)) && starts(list, 2, INT(true, 2)));
}

// x^100 * y - 1/2, for as long as the budget lasts.
static int probe(uint64_t *value, const uint64_t *point, uint64_t prime, void *budget) {
    papilio_field *field;
    if (--*(int *)budget < 0) return -7;
    OK(papilio_field_new(&field, prime));
    OK(papilio_field_pow(value, point[0], 100, field));
    OK(papilio_field_mul(value, *value, point[1], field));
    OK(papilio_field_add(value, *value, prime / 2, field));
    papilio_field_free(field);
    return 0;
}

static int unreduced(uint64_t *value, const uint64_t *point, uint64_t prime, void *data) {
    (void)point, (void)data;
    *value = prime;
    return 0;
}

static void sparse(const char *journal) {
    papilio_sparse_options options = {.degrees = (uint64_t[]){100, 1}, .journal = journal, .journal_label = "f"};
    papilio_sparse *found;
    papilio_field *field;
    int budget = 5;
    OK(papilio_field_new(&field, 998244353));
    remove(journal);
    FAILS(papilio_sparse_interpolate(&found, probe, &budget, 2, &options, field), PAPILIO_CALLBACK, "-7");
    budget = 1000;
    OK(papilio_sparse_interpolate(&found, probe, &budget, 2, &options, field));
    CHECK(same(found->exponents, 2 * found->length, LIST(100, 1, 0, 0)));
    CHECK(same(found->coeffs, 2, LIST(1, 499122176)) && found->probes == 5u + 1000 - budget);
    papilio_sparse_free(found);
    FAILS(papilio_sparse_interpolate_over_rationals(&found, probe, &budget, 2, &options), PAPILIO_JOURNAL, "another run");

    OK(papilio_sparse_interpolate_over_rationals(&found, probe, &budget, 2, NULL));
    CHECK(found->length == 2 && equal(found->fractions[2], INT(true, 1)) && equal(found->fractions[3], INT(false, 2)));
    papilio_sparse_free(found);
    options = (papilio_sparse_options){.max_probes = 3};
    FAILS(papilio_sparse_interpolate(&found, probe, &budget, 2, &options, field), PAPILIO_LIMIT, "3 probes");
    options = (papilio_sparse_options){.reserved = {[7] = 1}};
    FAILS(papilio_sparse_interpolate(&found, probe, &budget, 2, &options, field), PAPILIO_INVALID, "reserved");
    FAILS(papilio_sparse_interpolate(&found, unreduced, NULL, 2, NULL, field), PAPILIO_UNREDUCED, "probe");
    FAILS(papilio_sparse_interpolate(&found, NULL, NULL, 2, NULL, field), PAPILIO_NULL_POINTER, "`probe`");
    papilio_field_free(field);
}

static void vectors(void) {
    const uint64_t a[] = {1, 2, 16}, b[] = {4, 0, 5};
    uint64_t found[3];
#define FILLS(call, ...) (OK(call), CHECK(same(found, 3, LIST(__VA_ARGS__))))
    FILLS(papilio_vec_add(found, a, b, 3, f17), 5, 2, 4);
    FILLS(papilio_vec_sub(found, a, b, 3, f17), 14, 2, 11);
    FILLS(papilio_vec_mul(found, a, b, 3, f17), 4, 0, 12);
    FILLS(papilio_vec_neg(found, b, 3, f17), 13, 0, 12);
    FILLS(papilio_vec_scalar_mul(found, a, 3, 3, f17), 3, 6, 14);
    FILLS(papilio_vec_axpy(found, a, b, 3, 2, f17), 9, 2, 9);
    FILLS(papilio_vec_reduce(found, LIST(17, 40, UINT64_MAX), f17), 0, 6, 0);
    FILLS(papilio_vec_invert(found, a, 3, f17), 1, 9, 16);
    YIELDS(papilio_vec_dot(&word, a, b, 3, f17), 16);
    YIELDS(papilio_vec_dot(&word, NULL, NULL, 0, f17), 0);
    OK(papilio_vec_add(NULL, NULL, NULL, 0, f17));

    FAILS(papilio_vec_invert(found, b, 3, f17), PAPILIO_NOT_INVERTIBLE, "index 1");
    FAILS(papilio_vec_axpy(found, a, b, 3, 17, f17), PAPILIO_UNREDUCED, "`c` is 17");
    FAILS(papilio_vec_add(found, a, NULL, 3, f17), PAPILIO_NULL_POINTER, "`b`");
    FAILS(papilio_vec_neg(NULL, a, 3, f17), PAPILIO_NULL_POINTER, "`out`");
    FAILS(papilio_vec_neg(found, a, SIZE_MAX, f17), PAPILIO_INVALID, "length");
    CHECK(same(found, 3, LIST(1, 9, 16)));
}

static void coefficients(void) {
    size_t step;
    GIVES(papilio_poly_neg(&out, LIST(1, 0, 3, 0), f17), 16, 0, 14);
    GIVES(papilio_poly_scalar_mul(&out, LIST(1, 9), 2, f17), 2, 1);
    GIVES(papilio_poly_make_monic(&out, LIST(1, 2), f17), 9, 1);
    GIVES(papilio_poly_shift_left(&out, LIST(1, 2), 2, f17), 0, 0, 1, 2);
    GIVES(papilio_poly_shift_right(&out, LIST(1, 2, 3), 1, f17), 2, 3);
    GIVES(papilio_poly_truncate(&out, LIST(1, 0, 3), 2, f17), 1);
    GIVES(papilio_poly_reverse(&out, LIST(0, 1, 2), 4, f17), 0, 2, 1);
    GIVES(papilio_poly_mulmid(&out, LIST(1, 2, 3), LIST(4, 5), 1, 3, f17), 13, 5);
    GIVES(papilio_poly_integral(&out, LIST(2, 6), f17), 0, 2, 3);
    GIVES(papilio_poly_compose(&out, LIST(1, 0, 1), LIST(1, 1), f17), 2, 2, 1);
    GIVES(papilio_poly_sqrt(&out, LIST(1, 15, 1), f17), 1, 16);
    GIVES(papilio_poly_inflate(&out, LIST(1, 2), 3, f17), 1, 0, 0, 2);
    GIVES(papilio_poly_deflate(&out, LIST(1, 0, 0, 2), 3, f17), 1, 2);
    CHECK(papilio_poly_deflation(&step, LIST(1, 0, 0, 2), f17) == PAPILIO_OK && step == 3);
    OK(papilio_poly_random(&out, 12, 1, f17));
    OK(papilio_poly_random(&second, 12, 1, f17));
    OK(papilio_poly_random(&third, 12, 2, f17));
    CHECK(out.length <= 12 && holds(out, second.data, second.length) && !holds(out, third.data, third.length));

    FAILS(papilio_poly_sqrt(&out, LIST(1, 1, 1), f17), PAPILIO_INVALID, "not a square");
    FAILS(papilio_poly_deflate(&out, LIST(1, 1, 1), 2, f17), PAPILIO_INVALID, "a term in x^1");
    FAILS(papilio_poly_deflate(&out, LIST(1), 0, f17), PAPILIO_INVALID, "zero");
    FAILS(papilio_poly_integral(&out, (uint64_t[17]){[16] = 1}, 17, f17), PAPILIO_NOT_INVERTIBLE, "zero");
    FAILS(papilio_poly_neg(NULL, LIST(1), f17), PAPILIO_NULL_POINTER, "output");
    FAILS(papilio_poly_neg(&(papilio_buffer){NULL, 1, 0}, LIST(1), f17), PAPILIO_NULL_POINTER, "`data`");
    FAILS(papilio_poly_shift_left(&out, LIST(1, 1), SIZE_MAX, f17), PAPILIO_OUT_OF_MEMORY, "too large");
    FAILS(papilio_poly_reverse(&out, LIST(1, 1), SIZE_MAX, f17), PAPILIO_OUT_OF_MEMORY, "too large");
    CHECK(papilio_poly_shift_left(&out, NULL, 0, SIZE_MAX, f17) == PAPILIO_OK && out.length == 0);
    CHECK(papilio_poly_mulmid(&out, LIST(1, 1), LIST(1, 1), SIZE_MAX, 1, f17) == PAPILIO_OK && out.length == 0);
}

static void circular_and_hyperbolic_series(void) {
    // Modulo 17, 1/2 is 9, 1/3 is 6 and 1/6 is 3.
    GIVES(papilio_poly_sin_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 14);
    GIVES(papilio_poly_cos_series(&out, LIST(0, 1), 4, f17), 1, 0, 8);
    GIVES(papilio_poly_tan_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 6);
    GIVES(papilio_poly_asin_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 3);
    GIVES(papilio_poly_atan_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 11);
    GIVES(papilio_poly_sinh_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 3);
    GIVES(papilio_poly_cosh_series(&out, LIST(0, 1), 4, f17), 1, 0, 9);
    GIVES(papilio_poly_tanh_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 11);
    GIVES(papilio_poly_asinh_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 14);
    GIVES(papilio_poly_atanh_series(&out, LIST(0, 1), 4, f17), 0, 1, 0, 6);
    FAILS(papilio_poly_sin_series(&out, LIST(1, 1), 4, f17), PAPILIO_INVALID, "constant term");
    FAILS(papilio_poly_sin_series(&out, LIST(0, 1), 18, f17), PAPILIO_INVALID, "characteristic");
}

static void quotients_and_fractions(void) {
    papilio_divisor *divisor;
    bool divides;
    size_t exponent;
    GIVES(papilio_poly_div(&out, LIST(3, 3, 1), LIST(1, 1), f17), 2, 1);
    GIVES(papilio_poly_rem(&out, LIST(3, 3, 1), LIST(1, 1), f17), 1);
    GIVES(papilio_poly_divides(&divides, &out, LIST(2, 3, 1), LIST(1, 1), f17), 2, 1);
    CHECK(divides);
    OK(papilio_poly_divides(&divides, &out, LIST(3, 3, 1), LIST(1, 1), f17));
    CHECK(!divides && out.length == 0);
    GIVES(papilio_poly_remove(&out, &exponent, LIST(0, 3, 6, 3), LIST(1, 1), f17), 0, 3);
    CHECK(exponent == 2);
    OK(papilio_divisor_new(&divisor, LIST(1, 1), f17));
    GIVES(papilio_divisor_divrem(&out, &second, LIST(3, 3, 1), divisor), 2, 1);
    CHECK(holds(second, LIST(1)));
    papilio_divisor_free(divisor);
    YIELDS(papilio_poly_discriminant(&word, LIST(1, 5, 2), f17), 0);
    YIELDS(papilio_poly_discriminant(&word, LIST(1, 3, 1), f17), 5);
    // x^4 + 1 leaves 1 when it is divided by x^3.
    GIVES(papilio_poly_hgcd(NULL, NULL, NULL, &third, &out, &second, LIST(1, 0, 0, 0, 1), LIST(0, 0, 0, 1), f17), 0, 0, 0, 1);
    CHECK(holds(second, LIST(16)) && holds(third, LIST(0, 1)));
    GIVES(papilio_poly_pade(&out, &second, LIST(1, 1, 2, 3), 0, 2, f17), 1);
    CHECK(holds(second, LIST(1, 16, 16)));
    GIVES(papilio_poly_rational_reconstruct(&out, &second, LIST(1, 1, 2), LIST(0, 0, 0, 1), 0, f17), 16);
    CHECK(holds(second, LIST(16, 1, 1)));

    FAILS(papilio_poly_div(&out, LIST(1), NULL, 0, f17), PAPILIO_NOT_INVERTIBLE, "zero");
    FAILS(papilio_poly_rem(NULL, LIST(1), LIST(1), f17), PAPILIO_NULL_POINTER, "output");
    FAILS(papilio_divisor_new(&divisor, NULL, 0, f17), PAPILIO_NOT_INVERTIBLE, "zero");
    FAILS(papilio_poly_remove(&out, &exponent, LIST(1, 1), LIST(2), f17), PAPILIO_INVALID, "infinite");
    FAILS(papilio_poly_pade(&out, &second, LIST(0, 1), 0, 1, f17), PAPILIO_INVALID, "no fraction");
}

static bool lists(const papilio_polys *polys, size_t index, const uint64_t *words, size_t len) {
    return index < polys->length && same(polys->items[index].coeffs, polys->items[index].length, words, len);
}

static void residues(void) {
    // x is a square root of 3, which has none modulo 17.
    const papilio_poly_view pair[] = {{LIST(0, 0, 1)}, {LIST(1, 1)}}, wrong[] = {{NULL, 0}, {LIST(17)}};
    papilio_modulus *modulus;
    papilio_polys *polys;
    papilio_poly_crt *crt;
    OK(papilio_modulus_new(&modulus, LIST(14, 0, 1), f17));
    GIVES(papilio_modulus_inv(&out, LIST(0, 1), modulus), 0, 6);
    GIVES(papilio_modulus_frobenius(&out, LIST(2, 1), 1, modulus), 2, 16);
    GIVES(papilio_modulus_trace_map(&out, LIST(2, 1), 2, modulus), 4);
    YIELDS(papilio_modulus_trace(&word, LIST(2, 1), modulus), 4);
    YIELDS(papilio_modulus_norm(&word, LIST(3, 1), modulus), 6);
    GIVES(papilio_modulus_minpoly(&out, LIST(2), modulus), 15, 1);
    GIVES(papilio_modulus_charpoly(&out, LIST(2), modulus), 4, 13, 1);
    GIVES(papilio_modulus_project_powers(&out, LIST(1), LIST(0, 1), 4, modulus), 1, 0, 3, 0);
    OK(papilio_modulus_compose_many(&polys, pair, 2, LIST(1, 1), modulus));
    CHECK(polys->length == 2 && lists(polys, 0, LIST(4, 2)) && lists(polys, 1, LIST(2, 1)));
    papilio_polys_free(polys);
    FAILS(papilio_modulus_inv(&out, LIST(14, 0, 1), modulus), PAPILIO_NOT_INVERTIBLE, "degree 2");
    FAILS(papilio_modulus_project_powers(&out, LIST(1, 2, 3), LIST(1), 1, modulus), PAPILIO_INVALID, "room for 2");
    FAILS(papilio_modulus_compose_many(&polys, wrong, 2, LIST(1), modulus), PAPILIO_UNREDUCED, "`a[1]`");
    FAILS(papilio_modulus_compose_many(NULL, pair, 2, LIST(1), modulus), PAPILIO_NULL_POINTER, "`out`");
    papilio_modulus_free(modulus);

    OK(papilio_poly_crt_new(&crt, pair, 2, f17));
    OK(papilio_poly_crt_reduce(&polys, LIST(1, 2, 3), crt));
    CHECK(polys->length == 2 && lists(polys, 0, LIST(1, 2)) && lists(polys, 1, LIST(2)));
    GIVES(papilio_poly_crt_reconstruct(&out, polys->items, polys->length, crt), 1, 2, 3);
    FAILS(papilio_poly_crt_reconstruct(&out, pair, 1, crt), PAPILIO_INVALID, "expected 2");
    papilio_polys_free(polys);
    papilio_poly_crt_free(crt);
    FAILS(papilio_poly_crt_new(&crt, wrong, 1, f17), PAPILIO_NOT_INVERTIBLE, "index 0");
}

static void stages_of_factoring(void) {
    papilio_factors *found;
    papilio_polys *polys;
    bool answer;
    OK(papilio_poly_factor_squarefree(&found, LIST(0, 3, 6, 3), f17));
    CHECK(found->unit == 3 && found->length == 2 && found->items[1].multiplicity == 2);
    CHECK(same(found->items[1].coeffs, found->items[1].length, LIST(1, 1)));
    papilio_factors_free(found);
    // x (x + 1) (x^2 - 3)
    GIVES(papilio_poly_factor_distinct_deg(&polys, &out, LIST(0, 14, 14, 1, 1), f17), 1, 2);
    CHECK(polys->length == 2 && lists(polys, 0, LIST(0, 1, 1)) && lists(polys, 1, LIST(14, 0, 1)));
    papilio_polys_free(polys);
    OK(papilio_poly_factor_equal_deg(&polys, LIST(0, 1, 1), 1, f17));
    CHECK(polys->length == 2 && lists(polys, 0, LIST(0, 1)) && lists(polys, 1, LIST(1, 1)));
    papilio_polys_free(polys);
    CHECK(papilio_poly_is_squarefree(&answer, LIST(1, 2, 1), f17) == PAPILIO_OK && !answer);
    OK(papilio_poly_random_irreducible(&out, 5, 1, f17));
    CHECK(papilio_poly_is_irreducible(&answer, out.data, out.length, f17) == PAPILIO_OK && answer && out.length == 6);

    FAILS(papilio_poly_factor_squarefree(&found, NULL, 0, f17), PAPILIO_INVALID, "zero");
    FAILS(papilio_poly_factor_equal_deg(&polys, LIST(0, 1, 1), 2, f17), PAPILIO_INVALID, "degree 2");
    FAILS(papilio_poly_random_irreducible(&out, 0, 1, f17), PAPILIO_INVALID, "zero");
}

static void sequences(void) {
    papilio_berlekamp_massey *state;
    papilio_vandermonde *system;
    papilio_geometric *points;
    size_t order;
    OK(papilio_berlekamp_massey_new(&state, f17));
    GIVES(papilio_berlekamp_massey_minpoly(&out, state), 1);
    OK(papilio_berlekamp_massey_extend(LIST(1, 1), state));
    FAILS(papilio_berlekamp_massey_extend(LIST(5, 17), state), PAPILIO_UNREDUCED, "`terms`");
    FAILS(papilio_berlekamp_massey_extend(LIST(5), NULL), PAPILIO_NULL_POINTER, "`state`");
    CHECK(papilio_berlekamp_massey_order(&order, state) == PAPILIO_OK && order == 1);
    OK(papilio_berlekamp_massey_extend(LIST(2, 3, 5), state));
    GIVES(papilio_berlekamp_massey_minpoly(&out, state), 16, 16, 1);
    papilio_berlekamp_massey_free(state);

    OK(papilio_vandermonde_new(&system, LIST(2, 3), 1, f17));
    GIVES(papilio_vandermonde_apply(&out, LIST(1, 2), system), 8, 5);
    GIVES(papilio_vandermonde_solve(&out, LIST(8, 5), system), 1, 2);
    FAILS(papilio_vandermonde_solve(&out, LIST(8), system), PAPILIO_INVALID, "expected 2");
    papilio_vandermonde_free(system);
    FAILS(papilio_vandermonde_new(&system, LIST(2, 2), 0, f17), PAPILIO_INVALID, "0 and 1 are equal");
    FAILS(papilio_vandermonde_new(&system, LIST(2, 0), 1, f17), PAPILIO_NOT_INVERTIBLE, "index 1");

    GIVES(papilio_poly_power_sums(&out, LIST(6, 12, 1), 3, f17), 2, 5, 13);
    GIVES(papilio_poly_from_power_sums(&out, LIST(2, 5, 13), f17), 6, 12, 1);
    FAILS(papilio_poly_from_power_sums(&out, LIST(3, 5, 13), f17), PAPILIO_INVALID, "constant term 2");

    OK(papilio_geometric_new(&points, 3, 2, 2, f17));
    GIVES(papilio_geometric_evaluate(&out, LIST(1, 1), points), 4, 7);
    GIVES(papilio_geometric_interpolate(&out, LIST(4, 7), points), 1, 1);
    GIVES(papilio_geometric_extrapolate(&out, LIST(4, 7), 1, 3, points), 7, 13, 8);
    FAILS(papilio_geometric_extrapolate(&out, LIST(4, 7), SIZE_MAX, 3, points), PAPILIO_LIMIT, "index");
    papilio_geometric_free(points);
}

static void unwanted_outputs(void) {
    papilio_buffer none = {NULL, 0, 0};
    papilio_polys *polys = NULL;
    size_t exponent = 7;
    GIVES(papilio_poly_divrem(&out, NULL, LIST(3, 3, 1), LIST(1, 1), f17), 2, 1);
    GIVES(papilio_poly_divrem(NULL, &out, LIST(3, 3, 1), LIST(1, 1), f17), 1);
    OK(papilio_poly_divrem(NULL, NULL, LIST(3, 3, 1), LIST(1, 1), f17));
    FAILS(papilio_poly_divrem(NULL, NULL, LIST(1), LIST(0), f17), PAPILIO_NOT_INVERTIBLE, "zero");
    GIVES(papilio_poly_xgcd(&out, NULL, NULL, LIST(0, 2, 2), LIST(0, 3), f17), 0, 1);
    GIVES(papilio_poly_xgcd(NULL, NULL, &out, LIST(0, 2, 2), LIST(0, 3), f17), 6);
    GIVES(papilio_poly_roots(&out, NULL, LIST(0, 3, 6, 3), f17), 0, 16);
    GIVES(papilio_poly_roots(NULL, &out, LIST(0, 3, 6, 3), f17), 1, 2);
    GIVES(papilio_poly_factor_distinct_deg(NULL, &out, LIST(0, 14, 14, 1, 1), f17), 1, 2);
    GIVES(papilio_poly_remove(&out, NULL, LIST(0, 3, 6, 3), LIST(1, 1), f17), 0, 3);

    // A short buffer leaves the other kinds of output alone too.
    FAILS(papilio_poly_factor_distinct_deg(&polys, &none, LIST(0, 1), f17), PAPILIO_SHORT_BUFFER, "1 words");
    FAILS(papilio_poly_remove(&none, &exponent, LIST(0, 3, 6, 3), LIST(1, 1), f17), PAPILIO_SHORT_BUFFER, "2 words");
    CHECK(!polys && exponent == 7 && none.length == 2);
    CHECK(papilio_poly_remove(NULL, &exponent, LIST(0, 3, 6, 3), LIST(1, 1), f17) == PAPILIO_OK && exponent == 2);
    FAILS(papilio_poly_xgcd(NULL, &out, &out, LIST(1), LIST(1), f17), PAPILIO_OVERLAP, "overlap");
}

static void version(void) {
#if PAPILIO_VERSION_NUMBER < 1000
#error "the version is below 0.1.0"
#endif
    char text[40];
    int length = sprintf(text, "%d.%d.%d", PAPILIO_VERSION_MAJOR, PAPILIO_VERSION_MINOR, PAPILIO_VERSION_PATCH);
    CHECK(!strncmp(text, papilio_version(), length) && !strcmp(PAPILIO_VERSION_STRING, papilio_version()));
}

static void mistakes(void) {
    papilio_field *field = NULL;
    uint64_t words[] = {1, 1, 7};
    papilio_buffer two = {words, 2, 0}, three = {words, 3, 0}, tail = {words + 2, 1, 0}, none = {NULL, 0, 0};
    FAILS(papilio_field_new(&field, 15), PAPILIO_INVALID, "15 is not prime");
    CHECK(!field);
    papilio_field_free(NULL);
    FAILS(papilio_field_new(NULL, 17), PAPILIO_NULL_POINTER, "`out`");
    FAILS(papilio_poly_mul(&out, NULL, 1, LIST(1), f17), PAPILIO_NULL_POINTER, "`a`");
    FAILS(papilio_poly_mul(&out, LIST(1), LIST(1), NULL), PAPILIO_NULL_POINTER, "`field`");
    FAILS(papilio_poly_mul(NULL, LIST(1), LIST(1), f17), PAPILIO_NULL_POINTER, "output");
    FAILS(papilio_poly_mul(&(papilio_buffer){NULL, 1, 0}, LIST(1), LIST(1), f17), PAPILIO_NULL_POINTER, "`data`");
    FAILS(papilio_poly_mul(&out, words, SIZE_MAX, LIST(1), f17), PAPILIO_INVALID, "length");
    FAILS(papilio_poly_mul(&out, LIST(1), LIST(1, 17), f17), PAPILIO_UNREDUCED, "`b`, the residue 17 at index 1");
    FAILS(papilio_field_inv(&word, 0, f17), PAPILIO_NOT_INVERTIBLE, "zero");
    FAILS(papilio_poly_divrem(&out, &second, LIST(1), NULL, 0, f17), PAPILIO_NOT_INVERTIBLE, "zero");
    FAILS(papilio_poly_inv_series(&out, LIST(1, 1), SIZE_MAX, f17), PAPILIO_OUT_OF_MEMORY, "too large");
    FAILS(papilio_poly_interpolate(&out, words, words, 2, f17), PAPILIO_INVALID, "0 and 1 are equal");
    FAILS(papilio_set_threads(1), PAPILIO_INVALID, "already");

    FAILS(papilio_poly_mul(&two, words, 2, words, 2, f17), PAPILIO_SHORT_BUFFER, "3 words");
    FAILS(papilio_poly_divrem(&two, &none, LIST(3, 3, 1), LIST(1, 1), f17), PAPILIO_SHORT_BUFFER, "1 words");
    CHECK(two.length == 2 && none.length == 1);
    FAILS(papilio_poly_divrem(&three, &tail, LIST(3, 3, 1), LIST(1, 1), f17), PAPILIO_OVERLAP, "overlap");
    FAILS(papilio_poly_divrem(&out, &out, LIST(3, 3, 1), LIST(1, 1), f17), PAPILIO_OVERLAP, "overlap");
    CHECK(same(words, 3, LIST(1, 1, 7)));
    OK(papilio_poly_mul(&three, words, 2, words, 2, f17));
    CHECK(holds(three, LIST(1, 2, 1)));
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && *papilio_version() && !*papilio_last_error());
    OK(papilio_set_threads(1));
    OK(papilio_field_new(&f17, 17));
    fields();
    arithmetic();
    series();
    factors();
    points_and_plans();
    integers();
    sparse(argv[1]);
    vectors();
    coefficients();
    circular_and_hyperbolic_series();
    quotients_and_fractions();
    residues();
    stages_of_factoring();
    sequences();
    unwanted_outputs();
    version();
    mistakes();
    papilio_field_free(f17);
    return 0;
}
