// Compares with FLINT: the manual's fragment, which with_flint.sh extracts, and what porting.md says.
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include "check.h"

enum { MOST = 60, ROOM = MOST * MOST };

// The inputs, and FLINT's results.
static nmod_poly_t a, b, c, r, s, t;
static ulong x[ROOM], y[ROOM], z[ROOM];

static uint64_t p, word, storage[6][ROOM];
static nmod_t mod;
static papilio_buffer out[6];
static papilio_field *field;
static flint_rand_t state;

#define IN(f) (f)->coeffs, (f)->length
#define VIEW(item) (item).coeffs, (item).length
#define GIVES(call, f) (OK(call), CHECK(holds(0, f)))
#define LISTS(call, words, n) (OK(call), CHECK(same(out->data, out->length, words, n)))
#define YIELDS(call, value) (OK(call), CHECK(word == (value)))

static bool same(const uint64_t *f, size_t f_len, const uint64_t *g, size_t g_len) {
    return f_len == g_len && (!f_len || !memcmp(f, g, 8 * f_len));
}

static bool holds(int index, const nmod_poly_t f) { return same(out[index].data, out[index].length, IN(f)); }

// Whether the output is `unit` times f.
static bool holds_times(int index, const nmod_poly_t f, ulong unit) {
    static ulong multiple[ROOM];
    _nmod_vec_scalar_mul_nmod(multiple, IN(f), unit, mod);
    return same(out[index].data, out[index].length, multiple, f->length);
}

static ulong below(ulong bound) { return n_randint(state, bound); }

// A polynomial of exactly this length.
static void draw(nmod_poly_t f, slong length) {
    nmod_poly_zero(f);
    for (slong i = 0; i < length; i++) nmod_poly_set_coeff_ui(f, i, i + 1 < length ? below(p) : 1 + below(p - 1));
}

static int fail(const char *message) {
    fprintf(stderr, "%s\n", message);
    return 1;
}

static int multiply(nmod_poly_t c, const nmod_poly_t a, const nmod_poly_t b) {
#include "fragment.h"
    papilio_field_free(field);
    return 0;
}

static void vectors(slong n) {
    ulong k = below(p), *found = storage[0];
#define FILLS(theirs, ours) (theirs, OK(ours), CHECK(same(found, n, z, n)))
    for (slong i = 0; i < n; i++) x[i] = 1 + below(p - 1), y[i] = n_randlimb(state);
    FILLS(_nmod_vec_reduce(z, y, n, mod), papilio_vec_reduce(found, y, n, field));
    _nmod_vec_set(y, z, n);
    FILLS(_nmod_vec_scalar_addmul_nmod(z, x, n, k, mod), papilio_vec_axpy(found, found, x, n, k, field));
    FILLS(_nmod_vec_add(z, x, y, n, mod), papilio_vec_add(found, x, y, n, field));
    FILLS(_nmod_vec_sub(z, x, y, n, mod), papilio_vec_sub(found, x, y, n, field));
    FILLS(_nmod_vec_neg(z, y, n, mod), papilio_vec_neg(found, y, n, field));
    FILLS(_nmod_vec_scalar_mul_nmod(z, y, n, k, mod), papilio_vec_scalar_mul(found, y, n, k, field));
    FILLS(_nmod_vec_invert(z, x, n, mod), papilio_vec_invert(found, x, n, field));
    OK(papilio_vec_mul(found, x, y, n, field));
    for (slong i = 0; i < n; i++) CHECK(found[i] == nmod_mul(x[i], y[i], mod));
    YIELDS(papilio_vec_dot(&word, x, y, n, field), _nmod_vec_dot(x, y, n, mod, _nmod_vec_dot_params(n, mod)));
    YIELDS(papilio_field_neg(&word, k, field), nmod_neg(k, mod));
    YIELDS(papilio_field_div(&word, k, x[0], field), nmod_div(k, x[0], mod));
    ulong square = nmod_mul(k, k, mod), root = n_sqrtmod(square, p);
    YIELDS(papilio_field_sqrt(&word, square, field), FLINT_MIN(root, nmod_neg(root, mod)));
}

// FLINT's function and ours, where the names and the arguments agree.
#define AGREE(name, f, ...) \
    (nmod_poly_##name(r, f, ##__VA_ARGS__), GIVES(papilio_poly_##name(out, IN(f), ##__VA_ARGS__, field), r))
#define AGREE_ON_TWO(name, ...) \
    (nmod_poly_##name(r, a, b, ##__VA_ARGS__), GIVES(papilio_poly_##name(out, IN(a), IN(b), ##__VA_ARGS__, field), r))

static void arithmetic(slong n) {
    ulong k = below(p), step = 1 + below(4);
    size_t size;
    nmod_poly_mul(s, a, b);
    CHECK(multiply(r, a, b) == 0 && nmod_poly_equal(r, s));
    AGREE(neg, a);
    AGREE(shift_left, a, n);
    AGREE(shift_right, a, n);
    AGREE(reverse, a, n);
    AGREE(make_monic, b);
    AGREE(inflate, a, step - 1);
    if ((ulong)a->length < p) AGREE(integral, a);
    AGREE_ON_TWO(compose);
    slong end = n + below(MOST);
    AGREE_ON_TWO(mulmid, n, end);
    nmod_poly_scalar_mul_nmod(r, a, k), GIVES(papilio_poly_scalar_mul(out, IN(a), k, field), r);
    nmod_poly_set_trunc(r, a, n), GIVES(papilio_poly_truncate(out, IN(a), n, field), r);

    nmod_poly_inflate(s, a, step);
    AGREE(deflate, s, step);
    CHECK(papilio_poly_deflation(&size, IN(s), field) == PAPILIO_OK && size == nmod_poly_deflation(s));
    // FLINT drops the other terms.
    nmod_poly_inflate(s, c, 2), nmod_poly_set_coeff_ui(s, 1, 1), nmod_poly_deflate(r, s, 2);
    CHECK(nmod_poly_equal(r, c) && papilio_poly_deflate(out, IN(s), 2, field) == PAPILIO_INVALID);

    // Of the two roots, ours starts with the smaller residue.
    CHECK(nmod_poly_sqrt(r, a) == (papilio_poly_sqrt(out, IN(a), field) == PAPILIO_OK));
    nmod_poly_mul(s, b, b);
    CHECK(nmod_poly_sqrt(r, s) && papilio_poly_sqrt(out, IN(s), field) == PAPILIO_OK);
    ulong *lowest = r->coeffs;
    while (!*lowest) lowest++;
    CHECK(holds_times(0, r, *lowest <= p / 2 ? 1 : p - 1));
}

static void division(void) {
    papilio_divisor *divisor;
    bool divides;
    size_t exponent;
    AGREE_ON_TWO(div);
    AGREE_ON_TWO(rem);
    OK(papilio_divisor_new(&divisor, IN(b), field));
    nmod_poly_divrem(r, s, a, b);
    CHECK(papilio_divisor_divrem(out, out + 1, IN(a), divisor) == PAPILIO_OK && holds(0, r) && holds(1, s));
    papilio_divisor_free(divisor);
    nmod_poly_pow(s, c, below(4)), nmod_poly_mul(s, s, b);
    OK(papilio_poly_divides(&divides, out, IN(s), IN(c), field));
    CHECK(divides == nmod_poly_divides(r, s, c) && holds(0, r));
    OK(papilio_poly_divides(&divides, out, IN(a), NULL, 0, field));
    nmod_poly_zero(t);
    CHECK(divides == nmod_poly_divides(r, a, t) && holds(0, r));
    OK(papilio_poly_remove(out, &exponent, IN(s), IN(c), field));
    CHECK(exponent == nmod_poly_remove(s, c) && holds(0, s));
}

// FLINT's M takes the remainders back to the inputs, and has a sign for a determinant.
static void half_gcd(const nmod_poly_t high, const nmod_poly_t low) {
    nmod_poly_t m[4];
    for (int i = 0; i < 4; i++) nmod_poly_init(m[i], p);
    ulong sign = nmod_poly_hgcd(m[0], m[1], m[2], m[3], r, s, high, low) < 0 ? p - 1 : 1;
    ulong lead = *nmod_poly_lead(r), u = nmod_inv(lead, mod), v = nmod_mul(sign, lead, mod);
    OK(papilio_poly_hgcd(out, out + 1, out + 2, out + 3, out + 4, out + 5, IN(high), IN(low), field));
    CHECK(holds_times(4, r, u) && holds_times(5, s, v));
    u = nmod_mul(sign, u, mod);
    CHECK(holds_times(0, m[3], u) && holds_times(1, m[1], p - u));
    CHECK(holds_times(2, m[2], p - lead) && holds_times(3, m[0], lead));
    for (int i = 0; i < 4; i++) nmod_poly_clear(m[i]);
}

static void gcds(const nmod_poly_t f, const nmod_poly_t g) {
    // FLINT takes one object twice for a common root, even if it is a constant.
    nmod_poly_set(t, g);
    YIELDS(papilio_poly_resultant(&word, IN(f), IN(g), field), nmod_poly_resultant(f, t));
    YIELDS(papilio_poly_discriminant(&word, IN(f), field), nmod_poly_discriminant(f));
    if (f->length > g->length && g->length) half_gcd(f, g);
    nmod_poly_xgcd(r, s, t, f, g);
    GIVES(papilio_poly_xgcd(out, out + 1, out + 2, IN(f), IN(g), field), r);
    CHECK(holds(1, s) && holds(2, t));
}

// FLINT has no such call, so the fraction is known beforehand.
static void fractions(void) {
    nmod_poly_gcd(r, a, b);
    if (!nmod_poly_is_one(r) || !b->coeffs[0] || !a->length) return;
    slong n = a->length + b->length - 1;
    nmod_poly_div_series(r, a, b, n);
    OK(papilio_poly_pade(out, out + 1, IN(r), a->length - 1, b->length - 1, field));
    ulong unit = nmod_inv(b->coeffs[0], mod);
    CHECK(holds_times(0, a, unit) && holds_times(1, b, unit));
    nmod_poly_zero(s), nmod_poly_set_coeff_ui(s, n, 1);
    OK(papilio_poly_rational_reconstruct(out, out + 1, IN(r), IN(s), a->length - 1, field));
    unit = nmod_inv(*nmod_poly_lead(b), mod);
    CHECK(holds_times(0, a, unit) && holds_times(1, b, unit));
}

static void series(slong n) {
    if (p == 2 || (ulong)n > p) return;
    nmod_poly_shift_left(s, a, 1);
    AGREE(sin_series, s, n), AGREE(cos_series, s, n), AGREE(tan_series, s, n);
    AGREE(sinh_series, s, n), AGREE(cosh_series, s, n), AGREE(tanh_series, s, n);
    AGREE(asin_series, s, n), AGREE(atan_series, s, n), AGREE(asinh_series, s, n), AGREE(atanh_series, s, n);
    nmod_poly_set_coeff_ui(s, 0, 1);
    AGREE(sqrt_series, s, n);
}

// FLINT's sums are a polynomial, and ours keep their last zeros. FLINT 3.6 errs beyond p of them.
static void power_sums(slong n) {
    if ((ulong)n > p) n = p;
    nmod_poly_power_sums(r, c, n);
    for (slong i = 0; i < n; i++) z[i] = nmod_poly_get_coeff_ui(r, i);
    LISTS(papilio_poly_power_sums(out, IN(c), n, field), z, n);
    if ((ulong)c->length > p) return;
    nmod_poly_power_sums(r, c, c->length), nmod_poly_power_sums_to_poly(s, r);
    for (slong i = 0; i < c->length; i++) z[i] = nmod_poly_get_coeff_ui(r, i);
    GIVES(papilio_poly_from_power_sums(out, z, c->length, field), s);
}

// FLINT's V runs in our direction, but is not monic.
static void recurrences(void) {
    nmod_berlekamp_massey_t theirs;
    papilio_berlekamp_massey *ours;
    size_t order;
    slong n = 2 * c->length;
    nmod_poly_reverse(s, c, c->length), nmod_poly_rem(t, a, c), nmod_poly_reverse(t, t, c->length - 1);
    nmod_poly_div_series(r, t, s, n);
    nmod_berlekamp_massey_init(theirs, p);
    OK(papilio_berlekamp_massey_new(&ours, field));
    for (slong i = 0; i < n; i++) {
        x[i] = nmod_poly_get_coeff_ui(r, i);
        nmod_berlekamp_massey_add_point(theirs, x[i]);
        OK(papilio_berlekamp_massey_extend(x + i, 1, ours));
    }
    nmod_berlekamp_massey_reduce(theirs);
    nmod_poly_make_monic(r, nmod_berlekamp_massey_V_poly(theirs));
    GIVES(papilio_berlekamp_massey_minpoly(out, ours), r);
    GIVES(papilio_poly_minpoly_sequence(out, x, n, field), r);
    CHECK(papilio_berlekamp_massey_order(&order, ours) == PAPILIO_OK && order + 1 == (size_t)r->length);
    nmod_berlekamp_massey_clear(theirs), papilio_berlekamp_massey_free(ours);
}

// The trace, the norm and both polynomials are those of the matrix of multiplication by a.
static void residues(void) {
    papilio_modulus *modulus;
    papilio_polys *polys;
    nmod_mat_t matrix;
    slong n = c->length - 1;
    OK(papilio_modulus_new(&modulus, IN(c), field));
    nmod_mat_init(matrix, n, n, p);
    for (slong i = 0; i < n; i++) {
        nmod_poly_shift_left(r, a, i), nmod_poly_rem(r, r, c);
        for (slong j = 0; j < n; j++) nmod_mat_entry(matrix, i, j) = nmod_poly_get_coeff_ui(r, j);
    }
    YIELDS(papilio_modulus_trace(&word, IN(a), modulus), nmod_mat_trace(matrix));
    YIELDS(papilio_modulus_norm(&word, IN(a), modulus), nmod_mat_det(matrix));
    nmod_mat_charpoly(r, matrix), GIVES(papilio_modulus_charpoly(out, IN(a), modulus), r);
    nmod_mat_minpoly(r, matrix), GIVES(papilio_modulus_minpoly(out, IN(a), modulus), r);
    nmod_mat_clear(matrix);

    nmod_poly_rem(t, a, c);
    if (t->length && nmod_poly_invmod(r, t, c)) GIVES(papilio_modulus_inv(out, IN(a), modulus), r);
    else CHECK(papilio_modulus_inv(out, IN(a), modulus) == PAPILIO_NOT_INVERTIBLE);
    nmod_poly_powmod_ui_binexp(r, t, p, c), GIVES(papilio_modulus_frobenius(out, IN(a), 1, modulus), r);
    nmod_poly_add(r, r, t), GIVES(papilio_modulus_trace_map(out, IN(a), 2, modulus), r);
    for (slong i = 0; i < n; i++) x[i] = below(p);
    for (slong i = 0; i < 5; i++) {
        nmod_poly_powmod_ui_binexp(r, t, i, c);
        z[i] = _nmod_vec_dot(x, IN(r), mod, _nmod_vec_dot_params(n, mod));
    }
    LISTS(papilio_modulus_project_powers(out, x, n, IN(a), 5, modulus), z, 5);
    OK(papilio_modulus_compose_many(&polys, (papilio_poly_view[]){{IN(a)}, {IN(b)}}, 2, IN(t), modulus));
    for (int i = 0; i < 2; i++) nmod_poly_compose_mod(r, i ? b : a, t, c), CHECK(same(VIEW(polys->items[i]), IN(r)));
    papilio_polys_free(polys), papilio_modulus_free(modulus);
}

static void remainders(void) {
    papilio_poly_crt *crt;
    papilio_polys *polys;
    if (b->length < 2) return;
    OK(papilio_poly_crt_new(&crt, (papilio_poly_view[]){{IN(b)}, {IN(c)}}, 2, field));
    OK(papilio_poly_crt_reduce(&polys, IN(a), crt));
    nmod_poly_rem(s, a, b), nmod_poly_rem(t, a, c);
    CHECK(same(VIEW(polys->items[0]), IN(s)) && same(VIEW(polys->items[1]), IN(t)));
    bool exists = nmod_poly_multi_crt(r, (nmod_poly_struct[]){*b, *c}, (nmod_poly_struct[]){*s, *t}, 2);
    papilio_status status = papilio_poly_crt_reconstruct(out, polys->items, 2, crt);
    CHECK(exists ? status == PAPILIO_OK && holds(0, r) : status == PAPILIO_INVALID);
    papilio_polys_free(polys), papilio_poly_crt_free(crt);
}

// The place of a polynomial among FLINT's factors, which come in no fixed order.
static slong place(const nmod_poly_factor_t factors, const uint64_t *coeffs, size_t length) {
    slong i = 0;
    while (i < factors->num && !same(coeffs, length, IN(factors->p + i))) i++;
    CHECK(i < factors->num);
    return i;
}

static void factors(void) {
    nmod_poly_factor_t theirs, parts;
    papilio_factors *ours;
    papilio_polys *products, *polys;
    bool answer;
    CHECK(papilio_poly_is_squarefree(&answer, IN(a), field) == PAPILIO_OK && answer == nmod_poly_is_squarefree(a));
    OK(papilio_poly_is_irreducible(&answer, IN(a), field));
    CHECK(a->length > 1 ? answer == nmod_poly_is_irreducible(a) : !answer && nmod_poly_is_irreducible(a));

    nmod_poly_pow(s, c, 1 + below(4)), nmod_poly_mul(s, s, b), nmod_poly_make_monic(s, s);
    nmod_poly_factor_init(theirs), nmod_poly_factor_squarefree(theirs, s);
    OK(papilio_poly_factor_squarefree(&ours, IN(s), field));
    CHECK(ours->length == (size_t)theirs->num);
    nmod_poly_one(t);
    for (size_t i = 0; i < ours->length; i++) {
        CHECK((size_t)theirs->exp[place(theirs, VIEW(ours->items[i]))] == ours->items[i].multiplicity);
        nmod_poly_mul(t, t, theirs->p + i);
    }
    nmod_poly_factor_clear(theirs), papilio_factors_free(ours);

    // FLINT needs the square-free part, and ours takes any polynomial.
    slong degrees[5 * MOST], *start = degrees;
    nmod_poly_factor_init(theirs), nmod_poly_factor_distinct_deg(theirs, t, &start);
    OK(papilio_poly_factor_distinct_deg(&products, out, IN(s), field));
    CHECK(products->length == (size_t)theirs->num);
    for (size_t i = 0; i < products->length; i++) {
        slong at = place(theirs, VIEW(products->items[i]));
        CHECK((uint64_t)degrees[at] == out->data[i]);
        nmod_poly_factor_init(parts), nmod_poly_factor_equal_deg(parts, theirs->p + at, degrees[at]);
        OK(papilio_poly_factor_equal_deg(&polys, VIEW(products->items[i]), degrees[at], field));
        CHECK(polys->length == (size_t)parts->num);
        for (size_t j = 0; j < polys->length; j++) place(parts, VIEW(polys->items[j]));
        nmod_poly_factor_clear(parts), papilio_polys_free(polys);
    }
    nmod_poly_factor_clear(theirs), papilio_polys_free(products);

    OK(papilio_poly_random_irreducible(out, 1 + below(8), below(0), field));
    nmod_poly_zero(r);
    for (size_t i = 0; i < out->length; i++) nmod_poly_set_coeff_ui(r, i, out->data[i]);
    CHECK(nmod_poly_is_monic(r) && nmod_poly_is_irreducible(r));
}

// FLINT's points are the powers of the square of its argument.
static void progressions(slong n) {
    papilio_geometric *points;
    papilio_vandermonde *system;
    if (p < 1000) return;
    ulong root = n_primitive_root_prime(p), ratio = nmod_mul(root, root, mod), first = n + below(5);
    YIELDS(papilio_field_generator(&word, field), root);
    OK(papilio_geometric_new(&points, 1, ratio, n, field));
    nmod_poly_evaluate_geometric_nmod_vec_fast(y, b, root, n);
    LISTS(papilio_geometric_evaluate(out, IN(b), points), y, n);
    nmod_poly_interpolate_geometric_nmod_vec_fast(r, root, y, n);
    GIVES(papilio_geometric_interpolate(out, y, n, points), r);
    nmod_poly_extrapolate_geometric(z, 7, y, n, first, root, mod);
    LISTS(papilio_geometric_extrapolate(out, y, n, first, 7, points), z, 7);
    papilio_geometric_free(points);

    // With these nodes, the system is symmetric.
    for (slong i = 0; i < n; i++) x[i] = nmod_pow_ui(ratio, i, mod), z[i] = nmod_poly_get_coeff_ui(r, i);
    OK(papilio_vandermonde_new(&system, x, n, 0, field));
    LISTS(papilio_vandermonde_solve(out, y, n, system), z, n);
    LISTS(papilio_vandermonde_apply(out, z, n, system), y, n);
    papilio_vandermonde_free(system);
}

int main(void) {
    const uint64_t primes[] = {2, 3, 17, 998244353, 1125899437080577, UINT64_MAX - 58};
    nmod_poly_struct *all[] = {a, b, c, r, s, t};
    flint_rand_init(state);
    for (size_t k = 0; k < sizeof primes / 8; k++) {
        OK(papilio_field_new(&field, p = primes[k]));
        nmod_init(&mod, p);
        for (int i = 0; i < 6; i++) nmod_poly_init(all[i], p), out[i] = (papilio_buffer){storage[i], ROOM, 0};
        for (int run = 0; run < 100; run++) {
            slong most = run < 60 ? 4 : run < 95 ? 15 : MOST - 2, n = 1 + below(most);
            draw(a, below(most)), draw(b, 1 + below(most)), draw(c, 2 + below(most));
            vectors(n), arithmetic(n), division(), fractions(), series(n), power_sums(n);
            gcds(a, b), gcds(b, a), gcds(a, a);
            recurrences(), residues(), remainders(), factors(), progressions(n);
        }
        for (int i = 0; i < 6; i++) nmod_poly_clear(all[i]);
        papilio_field_free(field);
    }
    return 0;
}
