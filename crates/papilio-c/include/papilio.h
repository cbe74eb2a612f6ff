// Papilio: computer algebra over finite fields. MIT OR Apache-2.0.
// Written from the Rust source: `just header` renews it.
//
// - A polynomial is an array of residues in [0, p) from the constant term up, as in FLINT's
//   nmod_poly. Inputs may end in zeros. Results do not, unless they are lists of values.
// - A function returns PAPILIO_OK, or else papilio_last_error() says what is wrong. After a failure
//   no output has changed, but for the lengths that PAPILIO_SHORT_BUFFER reports.
// - A pointer is null, or valid for the length beside it. An array of length 0 may be null.
// - Where a function has several outputs, those that are not wanted may be null.
// - An output may overlap any input. Output buffers that overlap each other are refused.
// - What comes back through a pointer to a pointer is the caller's, until the matching _free.
//   Every _free takes null. Threads may share all handles that they pass as const.

#ifndef PAPILIO_H
#define PAPILIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The version of this header. papilio_version() gives that of the library.
#define PAPILIO_VERSION_MAJOR 0
#define PAPILIO_VERSION_MINOR 1
#define PAPILIO_VERSION_PATCH 0
#define PAPILIO_VERSION_STRING "0.1.0"

// The version as a number that grows with each release: 1002003 for 1.2.3.
#define PAPILIO_VERSION_NUMBER \
  (PAPILIO_VERSION_MAJOR * 1000000 + PAPILIO_VERSION_MINOR * 1000 + PAPILIO_VERSION_PATCH)

// What a probe returns where the function has no value. The run works around such points.
#define PAPILIO_POLE 1

// The outcome of a call. Later versions may add failures.
typedef enum papilio_status {
  // Success.
  PAPILIO_OK = 0,
  // A pointer that is needed is null.
  PAPILIO_NULL_POINTER = 1,
  // An output buffer is too short. Each buffer's `length` is now what it needs.
  PAPILIO_SHORT_BUFFER = 2,
  // A residue is not less than the modulus.
  PAPILIO_UNREDUCED = 3,
  // Two output buffers overlap.
  PAPILIO_OVERLAP = 4,
  // The problem has no answer, as with a composite modulus or a repeated point.
  PAPILIO_INVALID = 5,
  // A divisor is zero, or has no inverse.
  PAPILIO_NOT_INVERTIBLE = 6,
  // The size is too large for the memory.
  PAPILIO_OUT_OF_MEMORY = 7,
  // A limit on variables, terms, probes or primes was reached.
  PAPILIO_LIMIT = 8,
  // A callback ended the run.
  PAPILIO_CALLBACK = 9,
  // A probe journal cannot be read or written, or belongs to another run.
  PAPILIO_JOURNAL = 10,
  // A bug in Papilio.
  PAPILIO_INTERNAL = 11,
  // The function that papilio_set_interrupt installed has stopped the work.
  PAPILIO_CANCELLED = 12,
} papilio_status;

// Returns whether the call that is under way should stop. It may call Papilio, and is not asked
// again meanwhile. It must not throw or longjmp.
typedef bool (*papilio_should_stop)(void *data);

// The integers modulo a prime. What is made from a field may outlive it.
typedef struct papilio_field papilio_field;

// The caller's memory for a list of words: the first three members of FLINT's nmod_poly_struct.
typedef struct papilio_buffer {
  // The words. It may be null if `capacity` is 0.
  uint64_t *data;
  // How many it can hold.
  size_t capacity;
  // Set by Papilio: how many were written, or how many a short buffer needs.
  size_t length;
} papilio_buffer;

// A polynomial in a list.
typedef struct papilio_poly_view {
  // The coefficients.
  const uint64_t *coeffs;
  // Their number.
  size_t length;
} papilio_poly_view;

// Polynomials that Papilio has allocated. `items` can be the input of another call.
typedef struct papilio_polys {
  // The polynomials.
  const papilio_poly_view *items;
  // Their number.
  size_t length;
} papilio_polys;

// Polynomials, prepared to take others to their remainders and back.
typedef struct papilio_poly_crt papilio_poly_crt;

// A polynomial, prepared for many divisions by it.
typedef struct papilio_divisor papilio_divisor;

// The shortest linear recurrence of a sequence whose terms come one after another.
typedef struct papilio_berlekamp_massey papilio_berlekamp_massey;

// A transposed Vandermonde system: values[i] is the sum of all coeffs[j] * nodes[j]^(first + i).
typedef struct papilio_vandermonde papilio_vandermonde;

// A polynomial, prepared for arithmetic modulo it. Remainders are shorter than it.
typedef struct papilio_modulus papilio_modulus;

// A monic factor, and how often it divides.
typedef struct papilio_factor {
  // The coefficients.
  const uint64_t *coeffs;
  // Their number.
  size_t length;
  // The multiplicity.
  size_t multiplicity;
} papilio_factor;

// A factorisation that Papilio has allocated.
typedef struct papilio_factors {
  // The leading coefficient.
  uint64_t unit;
  // The factors.
  const papilio_factor *items;
  // Their number.
  size_t length;
} papilio_factors;

// Points, prepared for many evaluations and interpolations.
typedef struct papilio_tree papilio_tree;

// The points start * ratio^i, prepared for many evaluations and interpolations.
typedef struct papilio_geometric papilio_geometric;

// A transform of length n: evaluation at w^i, or at the odd powers of a root of order 2n, in
// natural order. The roots are those of papilio_field_root_of_unity.
typedef struct papilio_ntt papilio_ntt;

// An integer of any size. The limbs are those of GMP's mpz_limbs_read on a 64-bit machine.
typedef struct papilio_int {
  // Whether it is below zero.
  bool negative;
  // The magnitude, lowest limb first. An input may end in zeros.
  const uint64_t *limbs;
  // The number of limbs: 0 for zero.
  size_t length;
} papilio_int;

// Integers that Papilio has allocated. `items` can be the input of another call.
typedef struct papilio_ints {
  // The integers.
  const papilio_int *items;
  // Their number.
  size_t length;
} papilio_ints;

// Distinct primes with product M, prepared to take integers to residues and back.
typedef struct papilio_crt papilio_crt;

// A polynomial in many variables that Papilio has allocated, in descending lexicographic order.
typedef struct papilio_sparse {
  // The number of terms.
  size_t length;
  // The number of variables.
  size_t variables;
  // The exponents of the first term, then of the second, and so on.
  const uint64_t *exponents;
  // Modulo a prime, the coefficients. Otherwise null.
  const uint64_t *coeffs;
  // Over the rationals, the numerator and the denominator of each term in turn. Otherwise null.
  const papilio_int *fractions;
  // The probes that it took.
  uint64_t probes;
  // A bound on the probability that it is wrong.
  double failure_bound;
} papilio_sparse;

// Writes the value of a function at a point modulo a prime, and returns 0. It may return
// PAPILIO_POLE instead, and any other number ends the run with PAPILIO_CALLBACK. It may call
// Papilio, but must not throw or longjmp.
typedef int (*papilio_probe)(uint64_t *value, const uint64_t *point, uint64_t prime, void *data);

// The settings of a sparse interpolation. Zero or null is the default of each.
typedef struct papilio_sparse_options {
  // A bound on the degree in each variable. With them, T terms take about 2T probes.
  const uint64_t *degrees;
  // The most terms: by default 2^22.
  size_t max_terms;
  // The most probes: by default no limit.
  uint64_t max_probes;
  // The seed of all random choices.
  uint64_t seed;
  // Whether several threads may probe at once. By default only the caller's does.
  bool parallel;
  // The path, in UTF-8, of a file that keeps the probes, so that a repeated call resumes.
  const char *journal;
  // What names the function in the journal. Without it, one probe is repeated to recognise it.
  const char *journal_label;
  // Kept for the settings of later releases. It must be zero.
  uint64_t reserved[8];
} papilio_sparse_options;

#ifdef __cplusplus
extern "C" {
#endif

// ---- Messages, threads, caches and interrupts ---------------------------------------------------

// The message of this thread's last failure, in UTF-8, or "". It lasts until the next one.
const char *papilio_last_error(void);

// The version of the library, such as "0.1.0".
const char *papilio_version(void);

// Sets the number of threads for long calls, once and before any such call. The default is
// RAYON_NUM_THREADS, or else one for each core. The limit is 4096. Once they have started, a child
// of fork() works on the calling thread alone.
papilio_status papilio_set_threads(size_t count);

// Frees the scratch and the tables that Papilio keeps between calls. Later calls build them again.
// It waits for Papilio's threads. Any other thread frees its share at its next long call, or when
// it ends. Handles, and calls that are under way, are not disturbed.
void papilio_release_caches(void);

// Limits the caches of all threads together to so many bytes, and releases them. The default is
// SIZE_MAX, which leaves each cache to its own bound. Whatever the budget, a thread keeps the
// tables of the last few primes.
void papilio_set_cache_budget(size_t bytes);

// Lets `should_stop` end the calls of this thread with PAPILIO_CANCELLED, until it is replaced or
// null removes it. During work it is called with `data` some times a second, on this thread only.
// A call that a probe makes can be stopped too, and the probe should then end the run.
void papilio_set_interrupt(papilio_should_stop should_stop, void *data);

// ---- Prime fields -------------------------------------------------------------------------------

// The field of any prime below 2^64. A composite number is PAPILIO_INVALID.
papilio_status papilio_field_new(papilio_field **out, uint64_t prime);

// Frees a field.
void papilio_field_free(papilio_field *field);

// The prime.
papilio_status papilio_field_modulus(uint64_t *out, const papilio_field *field);

// a + b.
papilio_status papilio_field_add(uint64_t *out, uint64_t a, uint64_t b, const papilio_field *field);

// a - b.
papilio_status papilio_field_sub(uint64_t *out, uint64_t a, uint64_t b, const papilio_field *field);

// -a.
papilio_status papilio_field_neg(uint64_t *out, uint64_t a, const papilio_field *field);

// a * b.
papilio_status papilio_field_mul(uint64_t *out, uint64_t a, uint64_t b, const papilio_field *field);

// a/b.
papilio_status papilio_field_div(uint64_t *out, uint64_t a, uint64_t b, const papilio_field *field);

// 1/a.
papilio_status papilio_field_inv(uint64_t *out, uint64_t a, const papilio_field *field);

// a^exponent. 0^0 is 1.
papilio_status papilio_field_pow(uint64_t *out, uint64_t a, uint64_t exponent,
                                 const papilio_field *field);

// The smaller square root, or PAPILIO_INVALID.
papilio_status papilio_field_sqrt(uint64_t *out, uint64_t a, const papilio_field *field);

// The least generator of the multiplicative group. It factors p - 1.
papilio_status papilio_field_generator(uint64_t *out, const papilio_field *field);

// g^((p - 1)/order), for the least generator g. The order must divide p - 1.
papilio_status papilio_field_root_of_unity(uint64_t *out, uint64_t order,
                                           const papilio_field *field);

// ---- Vectors of n residues ----------------------------------------------------------------------

// a + b. Where the result is a vector, `out` has room for n words. It is fastest if that is `a`.
papilio_status papilio_vec_add(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                               const papilio_field *field);

// a - b.
papilio_status papilio_vec_sub(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                               const papilio_field *field);

// Each a[i] * b[i].
papilio_status papilio_vec_mul(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                               const papilio_field *field);

// -a.
papilio_status papilio_vec_neg(uint64_t *out, const uint64_t *a, size_t n,
                               const papilio_field *field);

// c * a.
papilio_status papilio_vec_scalar_mul(uint64_t *out, const uint64_t *a, size_t n, uint64_t c,
                                      const papilio_field *field);

// a + c * b.
papilio_status papilio_vec_axpy(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                                uint64_t c, const papilio_field *field);

// Each 1/a[i], for about four products each. The message names the first zero, if there is one.
papilio_status papilio_vec_invert(uint64_t *out, const uint64_t *a, size_t n,
                                  const papilio_field *field);

// The residues of any words.
papilio_status papilio_vec_reduce(uint64_t *out, const uint64_t *a, size_t n,
                                  const papilio_field *field);

// The sum of all a[i] * b[i]: one word.
papilio_status papilio_vec_dot(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t n,
                               const papilio_field *field);

// ---- Arithmetic of polynomials ------------------------------------------------------------------

// a + b: at most max(a_len, b_len) words.
papilio_status papilio_poly_add(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// a - b: at most max(a_len, b_len) words.
papilio_status papilio_poly_sub(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// -a: at most a_len words.
papilio_status papilio_poly_neg(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const papilio_field *field);

// c * a: at most a_len words.
papilio_status papilio_poly_scalar_mul(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       uint64_t c, const papilio_field *field);

// The multiple of a with leading coefficient 1: at most a_len words. Zero stays zero.
papilio_status papilio_poly_make_monic(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       const papilio_field *field);

// a * x^n: at most a_len + n words.
papilio_status papilio_poly_shift_left(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// The quotient of a by x^n: at most a_len - n words.
papilio_status papilio_poly_shift_right(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// a modulo x^n: at most min(a_len, n) words.
papilio_status papilio_poly_truncate(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                     size_t n, const papilio_field *field);

// The first n coefficients of a in reverse order: at most n words.
papilio_status papilio_poly_reverse(papilio_buffer *out, const uint64_t *a, size_t a_len, size_t n,
                                    const papilio_field *field);

// a * b: at most a_len + b_len - 1 words.
papilio_status papilio_poly_mul(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// a * b modulo x^n: at most n words.
papilio_status papilio_poly_mullow(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, size_t n,
                                   const papilio_field *field);

// The coefficients of a * b from that of x^start to before that of x^end, as a polynomial: at
// most end - start words.
papilio_status papilio_poly_mulmid(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, size_t start, size_t end,
                                   const papilio_field *field);

// a^exponent: at most (a_len - 1) * exponent + 1 words.
papilio_status papilio_poly_pow(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                uint64_t exponent, const papilio_field *field);

// The square root whose lowest coefficient is the smaller, or PAPILIO_INVALID: at most
// (a_len + 1)/2 words.
papilio_status papilio_poly_sqrt(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                 const papilio_field *field);

// The derivative: fewer than a_len words.
papilio_status papilio_poly_derivative(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       const papilio_field *field);

// The integral with constant term 0: at most a_len + 1 words. A term in x^(k*p - 1) is
// PAPILIO_NOT_INVERTIBLE.
papilio_status papilio_poly_integral(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                     const papilio_field *field);

// a(b): at most (a_len - 1) * (b_len - 1) + 1 words.
papilio_status papilio_poly_compose(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                    const uint64_t *b, size_t b_len, const papilio_field *field);

// a(x + offset): at most a_len words.
papilio_status papilio_poly_taylor_shift(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                         uint64_t offset, const papilio_field *field);

// a(x^step): at most (a_len - 1) * step + 1 words.
papilio_status papilio_poly_inflate(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                    size_t step, const papilio_field *field);

// The g with g(x^step) = a, or PAPILIO_INVALID: at most (a_len - 1)/step + 1 words.
papilio_status papilio_poly_deflate(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                    size_t step, const papilio_field *field);

// The greatest step by which a can be deflated. It is 0 for zero, and 1 for other constants.
papilio_status papilio_poly_deflation(size_t *out, const uint64_t *a, size_t a_len,
                                      const papilio_field *field);

// A polynomial with n uniform coefficients, the same for the same seed: at most n words. It is
// not for cryptography.
papilio_status papilio_poly_random(papilio_buffer *out, size_t n, uint64_t seed,
                                   const papilio_field *field);

// ---- Lists of polynomials, and their Chinese remainders -----------------------------------------

// Frees a list with its coefficients.
void papilio_polys_free(papilio_polys *list);

// Prepares moduli that are not zero. Only the way back needs them coprime.
papilio_status papilio_poly_crt_new(papilio_poly_crt **out,
                                    const papilio_poly_view *moduli, size_t moduli_len,
                                    const papilio_field *field);

// Frees the moduli.
void papilio_poly_crt_free(papilio_poly_crt *crt);

// The remainder of a by each modulus.
papilio_status papilio_poly_crt_reduce(papilio_polys **out, const uint64_t *a, size_t a_len,
                                       const papilio_poly_crt *crt);

// The polynomial with one residue for each modulus: at most as many words as the sum of their
// degrees. Moduli that share a factor are PAPILIO_INVALID.
papilio_status papilio_poly_crt_reconstruct(papilio_buffer *out,
                                            const papilio_poly_view *residues, size_t residues_len,
                                            const papilio_poly_crt *crt);

// ---- Division -----------------------------------------------------------------------------------

// The quotient of a by b, of at most a_len words, and the remainder, of fewer than b_len.
papilio_status papilio_poly_divrem(papilio_buffer *quotient, papilio_buffer *remainder,
                                   const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, const papilio_field *field);

// The quotient alone, which costs less: at most a_len words.
papilio_status papilio_poly_div(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// The remainder alone: fewer than b_len words.
papilio_status papilio_poly_rem(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// Whether b divides a, and the quotient if it does, or else zero: at most a_len words. Zero
// divides only itself, with the quotient zero.
papilio_status papilio_poly_divides(bool *divides, papilio_buffer *quotient,
                                    const uint64_t *a, size_t a_len,
                                    const uint64_t *b, size_t b_len, const papilio_field *field);

// The quotient of a by the highest power of b that divides it, of at most a_len words, and the
// exponent. It is PAPILIO_INVALID if all powers do.
papilio_status papilio_poly_remove(papilio_buffer *quotient, size_t *exponent,
                                   const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, const papilio_field *field);

// Prepares a, which must not be zero.
papilio_status papilio_divisor_new(papilio_divisor **out, const uint64_t *a, size_t a_len,
                                   const papilio_field *field);

// Frees a divisor.
void papilio_divisor_free(papilio_divisor *divisor);

// The quotient of a, of at most a_len words, and the remainder, shorter than the divisor.
papilio_status papilio_divisor_divrem(papilio_buffer *quotient, papilio_buffer *remainder,
                                      const uint64_t *a, size_t a_len,
                                      const papilio_divisor *divisor);

// ---- Gcds, resultants and fractions -------------------------------------------------------------

// The monic gcd: at most max(a_len, b_len) words. That of 0 and 0 is 0.
papilio_status papilio_poly_gcd(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, const papilio_field *field);

// The monic gcd g, and the least s and t with s*a + t*b = g: at most max(a_len, b_len) words each.
papilio_status papilio_poly_xgcd(papilio_buffer *g, papilio_buffer *s, papilio_buffer *t,
                                 const uint64_t *a, size_t a_len, const uint64_t *b, size_t b_len,
                                 const papilio_field *field);

// The half-gcd: c = m11*a + m12*b and d = m21*a + m22*b. Up to constants, these are the
// consecutive remainders with deg c >= n/2 > deg d, for the higher degree n. The constants make
// c monic and the determinant 1. Each output has at most max(a_len, b_len, 1) words.
papilio_status papilio_poly_hgcd(papilio_buffer *m11, papilio_buffer *m12, papilio_buffer *m21,
                                 papilio_buffer *m22, papilio_buffer *c, papilio_buffer *d,
                                 const uint64_t *a, size_t a_len, const uint64_t *b, size_t b_len,
                                 const papilio_field *field);

// The inverse of a modulo b: fewer than b_len words.
papilio_status papilio_poly_invmod(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, const papilio_field *field);

// The resultant: the determinant of the Sylvester matrix with the rows of a first. It is 0 if a
// or b is zero.
papilio_status papilio_poly_resultant(uint64_t *out, const uint64_t *a, size_t a_len,
                                      const uint64_t *b, size_t b_len, const papilio_field *field);

// The discriminant. That of a constant is 0.
papilio_status papilio_poly_discriminant(uint64_t *out, const uint64_t *a, size_t a_len,
                                         const papilio_field *field);

// The fraction in lowest terms that is congruent to a modulo b, or PAPILIO_INVALID. The numerator
// has at most this degree. The denominator is monic, and is 1 or has a degree below
// deg b - numerator_degree. Each has at most b_len words.
papilio_status papilio_poly_rational_reconstruct(papilio_buffer *numerator,
                                                 papilio_buffer *denominator,
                                                 const uint64_t *a, size_t a_len,
                                                 const uint64_t *b, size_t b_len,
                                                 size_t numerator_degree,
                                                 const papilio_field *field);

// The Pade approximant of the series a within these degrees, or PAPILIO_INVALID. It is in lowest
// terms, and the denominator has the constant term 1.
papilio_status papilio_poly_pade(papilio_buffer *numerator, papilio_buffer *denominator,
                                 const uint64_t *a, size_t a_len, size_t numerator_degree,
                                 size_t denominator_degree, const papilio_field *field);

// ---- Power series modulo x^n, of at most n words ------------------------------------------------

// 1/a modulo x^n.
papilio_status papilio_poly_inv_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// a/b modulo x^n.
papilio_status papilio_poly_div_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       const uint64_t *b, size_t b_len, size_t n,
                                       const papilio_field *field);

// a^exponent modulo x^n.
papilio_status papilio_poly_pow_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       uint64_t exponent, size_t n, const papilio_field *field);

// The square root modulo x^n whose lowest coefficient is the smaller.
papilio_status papilio_poly_sqrt_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// a(b) modulo x^n, for b(0) = 0.
papilio_status papilio_poly_compose_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                           const uint64_t *b, size_t b_len, size_t n,
                                           const papilio_field *field);

// The series g with a(g) = x modulo x^n, for a(0) = 0.
papilio_status papilio_poly_revert_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                          size_t n, const papilio_field *field);

// log(a) modulo x^n, for a(0) = 1 and n <= p.
papilio_status papilio_poly_log_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// exp(a) modulo x^n, for a(0) = 0 and n <= p.
papilio_status papilio_poly_exp_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// sin(a) modulo x^n, for a(0) = 0 and n <= p, as in all that follow.
papilio_status papilio_poly_sin_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// cos(a) modulo x^n.
papilio_status papilio_poly_cos_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// tan(a) modulo x^n.
papilio_status papilio_poly_tan_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// asin(a) modulo x^n.
papilio_status papilio_poly_asin_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// atan(a) modulo x^n.
papilio_status papilio_poly_atan_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// sinh(a) modulo x^n.
papilio_status papilio_poly_sinh_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// cosh(a) modulo x^n.
papilio_status papilio_poly_cosh_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// tanh(a) modulo x^n.
papilio_status papilio_poly_tanh_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        size_t n, const papilio_field *field);

// asinh(a) modulo x^n.
papilio_status papilio_poly_asinh_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                         size_t n, const papilio_field *field);

// atanh(a) modulo x^n.
papilio_status papilio_poly_atanh_series(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                         size_t n, const papilio_field *field);

// ---- Recurrences and power sums -----------------------------------------------------------------

// The monic c of least degree for which the sum of all c[j] * terms[i + j] is 0 at every i, by
// Berlekamp-Massey: at most terms_len + 1 words.
papilio_status papilio_poly_minpoly_sequence(papilio_buffer *out,
                                             const uint64_t *terms, size_t terms_len,
                                             const papilio_field *field);

// The state before the first term.
papilio_status papilio_berlekamp_massey_new(papilio_berlekamp_massey **out,
                                            const papilio_field *field);

// Frees a state.
void papilio_berlekamp_massey_free(papilio_berlekamp_massey *state);

// Takes in the next terms, or none if it fails. No other call may use the state meanwhile.
papilio_status papilio_berlekamp_massey_extend(const uint64_t *terms, size_t terms_len,
                                               papilio_berlekamp_massey *state);

// The degree of the minimal polynomial, at no cost. That is unique from twice as many terms on.
papilio_status papilio_berlekamp_massey_order(size_t *out, const papilio_berlekamp_massey *state);

// The papilio_poly_minpoly_sequence of the terms so far: order + 1 words.
papilio_status papilio_berlekamp_massey_minpoly(papilio_buffer *out,
                                                const papilio_berlekamp_massey *state);

// Prepares the system of distinct nodes. None may be zero, unless `first` is.
papilio_status papilio_vandermonde_new(papilio_vandermonde **out,
                                       const uint64_t *nodes, size_t nodes_len, uint64_t first,
                                       const papilio_field *field);

// Frees a system.
void papilio_vandermonde_free(papilio_vandermonde *system);

// The coefficients for these values: a word for each node in both.
papilio_status papilio_vandermonde_solve(papilio_buffer *out,
                                         const uint64_t *values, size_t values_len,
                                         const papilio_vandermonde *system);

// The values for these coefficients: a word for each node in both.
papilio_status papilio_vandermonde_apply(papilio_buffer *out,
                                         const uint64_t *coeffs, size_t coeffs_len,
                                         const papilio_vandermonde *system);

// The sums of the k-th powers of all roots of a, for k below n: n words. The first is the degree.
papilio_status papilio_poly_power_sums(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       size_t n, const papilio_field *field);

// The monic polynomial with these power sums: sums_len words. The first must be its degree,
// sums_len - 1, and that must be less than p.
papilio_status papilio_poly_from_power_sums(papilio_buffer *out,
                                            const uint64_t *sums, size_t sums_len,
                                            const papilio_field *field);

// ---- Arithmetic modulo a polynomial -------------------------------------------------------------

// Prepares a, which must not be zero.
papilio_status papilio_modulus_new(papilio_modulus **out, const uint64_t *a, size_t a_len,
                                   const papilio_field *field);

// Frees a modulus.
void papilio_modulus_free(papilio_modulus *modulus);

// The remainder of a.
papilio_status papilio_modulus_reduce(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                      const papilio_modulus *modulus);

// The remainder of a * b.
papilio_status papilio_modulus_mul(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const uint64_t *b, size_t b_len, const papilio_modulus *modulus);

// The inverse of a.
papilio_status papilio_modulus_inv(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const papilio_modulus *modulus);

// The remainder of a power of a. The exponent is given by its limbs, lowest first.
papilio_status papilio_modulus_pow(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const uint64_t *exponent, size_t exponent_len,
                                   const papilio_modulus *modulus);

// The remainder of a(b).
papilio_status papilio_modulus_compose(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       const uint64_t *b, size_t b_len,
                                       const papilio_modulus *modulus);

// The remainder of each a[i](b). They share the powers of b.
papilio_status papilio_modulus_compose_many(papilio_polys **out,
                                            const papilio_poly_view *a, size_t a_len,
                                            const uint64_t *b, size_t b_len,
                                            const papilio_modulus *modulus);

// The remainder of a^(p^count).
papilio_status papilio_modulus_frobenius(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                         uint64_t count, const papilio_modulus *modulus);

// The remainder of a + a^p + ... + a^(p^(count - 1)).
papilio_status papilio_modulus_trace_map(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                         uint64_t count, const papilio_modulus *modulus);

// The sum of the values of a at all roots of the modulus.
papilio_status papilio_modulus_trace(uint64_t *out, const uint64_t *a, size_t a_len,
                                     const papilio_modulus *modulus);

// The product of those values.
papilio_status papilio_modulus_norm(uint64_t *out, const uint64_t *a, size_t a_len,
                                    const papilio_modulus *modulus);

// The monic g of least degree with g(a) = 0: no longer than the modulus, which may be reducible.
papilio_status papilio_modulus_minpoly(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                       const papilio_modulus *modulus);

// The product of x - a(r) over all roots r of the modulus: as long as that.
papilio_status papilio_modulus_charpoly(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                        const papilio_modulus *modulus);

// For each i below n, the dot product of `form` with the remainder of a^i: n words. The form is
// shorter than the modulus.
papilio_status papilio_modulus_project_powers(papilio_buffer *out,
                                              const uint64_t *form, size_t form_len,
                                              const uint64_t *a, size_t a_len, size_t n,
                                              const papilio_modulus *modulus);

// ---- Roots and factors --------------------------------------------------------------------------

// The irreducible factors of a, by ascending degree. As in the next two, a must not be zero.
papilio_status papilio_poly_factor(papilio_factors **out, const uint64_t *a, size_t a_len,
                                   const papilio_field *field);

// For each multiplicity that occurs, ascending, the product of the irreducible factors with it.
papilio_status papilio_poly_factor_squarefree(papilio_factors **out,
                                              const uint64_t *a, size_t a_len,
                                              const papilio_field *field);

// For each degree that occurs, ascending, the product of the distinct monic irreducible factors
// with it, and that degree: fewer than a_len words.
papilio_status papilio_poly_factor_distinct_deg(papilio_polys **products, papilio_buffer *degrees,
                                                const uint64_t *a, size_t a_len,
                                                const papilio_field *field);

// The monic factors of a product of distinct irreducible polynomials of this degree. Any other a
// is PAPILIO_INVALID.
papilio_status papilio_poly_factor_equal_deg(papilio_polys **out, const uint64_t *a, size_t a_len,
                                             size_t degree, const papilio_field *field);

// Frees a factorisation.
void papilio_factors_free(papilio_factors *factors);

// The distinct roots, ascending, and their multiplicities: fewer than a_len words each.
papilio_status papilio_poly_roots(papilio_buffer *roots, papilio_buffer *multiplicities,
                                  const uint64_t *a, size_t a_len, const papilio_field *field);

// Whether a is irreducible, which no constant is.
papilio_status papilio_poly_is_irreducible(bool *out, const uint64_t *a, size_t a_len,
                                           const papilio_field *field);

// Whether no square divides a, but that of a constant. Every square divides zero.
papilio_status papilio_poly_is_squarefree(bool *out, const uint64_t *a, size_t a_len,
                                          const papilio_field *field);

// A uniform monic irreducible polynomial, the same for the same seed: degree + 1 words.
papilio_status papilio_poly_random_irreducible(papilio_buffer *out, size_t degree, uint64_t seed,
                                               const papilio_field *field);

// ---- Evaluation and interpolation ---------------------------------------------------------------

// The value at a point.
papilio_status papilio_poly_evaluate(uint64_t *out, const uint64_t *a, size_t a_len,
                                     uint64_t point, const papilio_field *field);

// The value at each point: points_len words.
papilio_status papilio_poly_evaluate_many(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                          const uint64_t *points, size_t points_len,
                                          const papilio_field *field);

// The polynomial with n values at n distinct points: at most n words.
papilio_status papilio_poly_interpolate(papilio_buffer *out, const uint64_t *points,
                                        const uint64_t *values, size_t n,
                                        const papilio_field *field);

// The product of x - root: roots_len + 1 words.
papilio_status papilio_poly_from_roots(papilio_buffer *out,
                                       const uint64_t *roots, size_t roots_len,
                                       const papilio_field *field);

// The values at start * ratio^i for i below n: n words.
papilio_status papilio_poly_evaluate_geometric(papilio_buffer *out,
                                               const uint64_t *a, size_t a_len, uint64_t start,
                                               uint64_t ratio, size_t n,
                                               const papilio_field *field);

// The polynomial with these values at start * ratio^i: at most values_len words.
papilio_status papilio_poly_interpolate_geometric(papilio_buffer *out,
                                                  const uint64_t *values, size_t values_len,
                                                  uint64_t start, uint64_t ratio,
                                                  const papilio_field *field);

// Prepares the points. Only interpolation needs them to be distinct.
papilio_status papilio_tree_new(papilio_tree **out, const uint64_t *points, size_t points_len,
                                const papilio_field *field);

// Frees a tree.
void papilio_tree_free(papilio_tree *tree);

// The values of a: a word for each point.
papilio_status papilio_tree_evaluate(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                     const papilio_tree *tree);

// The polynomial with one value at each point: at most values_len words.
papilio_status papilio_tree_interpolate(papilio_buffer *out,
                                        const uint64_t *values, size_t values_len,
                                        const papilio_tree *tree);

// Prepares the first n points. Only interpolation and extrapolation need them to be distinct.
papilio_status papilio_geometric_new(papilio_geometric **out, uint64_t start, uint64_t ratio,
                                     size_t n, const papilio_field *field);

// Frees the points.
void papilio_geometric_free(papilio_geometric *points);

// The values of a: a word for each point.
papilio_status papilio_geometric_evaluate(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                          const papilio_geometric *points);

// The polynomial with one value at each point: at most values_len words.
papilio_status papilio_geometric_interpolate(papilio_buffer *out,
                                             const uint64_t *values, size_t values_len,
                                             const papilio_geometric *points);

// The values of that polynomial at start * ratio^i, for n indices i from `first` on: n words.
papilio_status papilio_geometric_extrapolate(papilio_buffer *out,
                                             const uint64_t *values, size_t values_len,
                                             size_t first, size_t n,
                                             const papilio_geometric *points);

// ---- Transforms ---------------------------------------------------------------------------------

// The transform modulo x^n - 1, or x^n + 1 if negacyclic. n is a power of two.
papilio_status papilio_ntt_new(papilio_ntt **out, size_t n, bool negacyclic,
                               const papilio_field *field);

// Frees a transform.
void papilio_ntt_free(papilio_ntt *ntt);

// From n coefficients to n values.
papilio_status papilio_ntt_forward(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const papilio_ntt *ntt);

// From n values to n coefficients.
papilio_status papilio_ntt_inverse(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                   const papilio_ntt *ntt);

// As papilio_ntt_forward, on residues of 32 bits. `out` has room for n of them, and may be `a`. A
// prime above 2^32 is PAPILIO_LIMIT.
papilio_status papilio_ntt_forward_u32(uint32_t *out, const uint32_t *a, size_t a_len,
                                       const papilio_ntt *ntt);

// The inverse of papilio_ntt_forward_u32.
papilio_status papilio_ntt_inverse_u32(uint32_t *out, const uint32_t *a, size_t a_len,
                                       const papilio_ntt *ntt);

// The product modulo any number from 2 up, with its trailing zeros: a_len + b_len - 1 words, or
// none if a list is empty.
papilio_status papilio_convolve(papilio_buffer *out, const uint64_t *a, size_t a_len,
                                const uint64_t *b, size_t b_len, uint64_t modulus);

// ---- Big integers -------------------------------------------------------------------------------

// Frees a list with its limbs.
void papilio_ints_free(papilio_ints *list);

// ---- Chinese remainders and fractions of integers -----------------------------------------------

// Prepares the primes.
papilio_status papilio_crt_new(papilio_crt **out, const uint64_t *primes, size_t primes_len);

// Frees a basis.
void papilio_crt_free(papilio_crt *crt);

// The residues of all values modulo the first prime, then the second, and so on: values_len words
// for each prime.
papilio_status papilio_crt_reduce(papilio_buffer *out,
                                  const papilio_int *values, size_t values_len,
                                  const papilio_crt *crt);

// The integers in [0, M), or in (-M/2, M/2] if signed, from residues in the order of
// papilio_crt_reduce.
papilio_status papilio_crt_reconstruct(papilio_ints **out,
                                       const uint64_t *residues, size_t residues_len,
                                       bool is_signed, const papilio_crt *crt);

// The numerator and the denominator, both at most sqrt(modulus/2) in size, of the fraction with
// this residue, or PAPILIO_INVALID.
papilio_status papilio_rational_reconstruct(papilio_ints **out, papilio_int residue,
                                            papilio_int modulus);

// ---- Polynomials over the integers --------------------------------------------------------------

// a + b in Z[x].
papilio_status papilio_zpoly_add(papilio_ints **out, const papilio_int *a, size_t a_len,
                                 const papilio_int *b, size_t b_len);

// a - b in Z[x].
papilio_status papilio_zpoly_sub(papilio_ints **out, const papilio_int *a, size_t a_len,
                                 const papilio_int *b, size_t b_len);

// a * b in Z[x].
papilio_status papilio_zpoly_mul(papilio_ints **out, const papilio_int *a, size_t a_len,
                                 const papilio_int *b, size_t b_len);

// a * b modulo x^n.
papilio_status papilio_zpoly_mullow(papilio_ints **out, const papilio_int *a, size_t a_len,
                                    const papilio_int *b, size_t b_len, size_t n);

// a^exponent modulo x^n.
papilio_status papilio_zpoly_pow_series(papilio_ints **out, const papilio_int *a, size_t a_len,
                                        uint64_t exponent, size_t n);

// a(b) in Z[x].
papilio_status papilio_zpoly_compose(papilio_ints **out, const papilio_int *a, size_t a_len,
                                     const papilio_int *b, size_t b_len);

// a(x^step).
papilio_status papilio_zpoly_inflate(papilio_ints **out, const papilio_int *a, size_t a_len,
                                     size_t step);

// The g with g(x^step) = a, or PAPILIO_INVALID.
papilio_status papilio_zpoly_deflate(papilio_ints **out, const papilio_int *a, size_t a_len,
                                     size_t step);

// The square root with a positive leading coefficient, or PAPILIO_INVALID.
papilio_status papilio_zpoly_sqrt(papilio_ints **out, const papilio_int *a, size_t a_len);

// The q and r with a = q * b + r that FLINT's fmpz_poly_divrem gives. If the quotient over Q has
// fractions, r is as long as b or longer.
papilio_status papilio_zpoly_divrem(papilio_ints **quotient, papilio_ints **remainder,
                                    const papilio_int *a, size_t a_len,
                                    const papilio_int *b, size_t b_len);

// a/b in Z[x], or PAPILIO_INVALID if b does not divide a.
papilio_status papilio_zpoly_divexact(papilio_ints **out, const papilio_int *a, size_t a_len,
                                      const papilio_int *b, size_t b_len);

// The gcd in Z[x], with a positive leading coefficient.
papilio_status papilio_zpoly_gcd(papilio_ints **out, const papilio_int *a, size_t a_len,
                                 const papilio_int *b, size_t b_len);

// The resultant, as a list of one integer.
papilio_status papilio_zpoly_resultant(papilio_ints **out, const papilio_int *a, size_t a_len,
                                       const papilio_int *b, size_t b_len);

// The value at a point, as a list of one integer.
papilio_status papilio_zpoly_evaluate(papilio_ints **out, const papilio_int *a, size_t a_len,
                                      papilio_int point);

// ---- Sparse interpolation -----------------------------------------------------------------------

// The polynomial modulo a prime that `probe` evaluates. `data` is passed on to it, and `options`
// may be null. The result is checked at random points.
papilio_status papilio_sparse_interpolate(papilio_sparse **out, papilio_probe probe, void *data,
                                          size_t variables, const papilio_sparse_options *options,
                                          const papilio_field *field);

// The same over the rationals. `probe` is called with several primes of 62 bits.
papilio_status papilio_sparse_interpolate_over_rationals(papilio_sparse **out, papilio_probe probe,
                                                         void *data, size_t variables,
                                                         const papilio_sparse_options *options);

// Frees a sparse polynomial.
void papilio_sparse_free(papilio_sparse *sparse);

#ifdef __cplusplus
}
#endif

#endif
