// Papilio: computer algebra over finite fields. MIT OR Apache-2.0.
// Written by cbindgen from the Rust source: `just header` renews it.
//
// - A polynomial is an array of residues in [0, p) from the constant term up, as in FLINT's
//   nmod_poly. Inputs may end in zeros. Results do not, unless they are lists of values.
// - A function returns PAPILIO_OK, or else papilio_last_error() says what is wrong. After a failure
//   no output has changed, but for the lengths that PAPILIO_SHORT_BUFFER reports.
// - A pointer is null, or valid for the length beside it. An array of length 0 may be null.
// - An output may overlap any input. Output buffers that overlap each other are refused.
// - What comes back through a pointer to a pointer is the caller's, until the matching _free.
//   Every _free takes null. Threads may share all handles.

#ifndef PAPILIO_H
#define PAPILIO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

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

// Distinct primes with product M, prepared to take integers to residues and back.
typedef struct papilio_crt papilio_crt;

// The integers modulo a prime. What is made from a field may outlive it.
typedef struct papilio_field papilio_field;

// A polynomial, prepared for arithmetic modulo it. Results are shorter than it.
typedef struct papilio_modulus papilio_modulus;

// A transform of length n: evaluation at w^i, or at the odd powers of a root of order 2n, in
// natural order. The roots are those of papilio_field_root_of_unity.
typedef struct papilio_ntt papilio_ntt;

// Points, prepared for many evaluations and interpolations.
typedef struct papilio_tree papilio_tree;

// The caller's memory for a list of words: the first three members of FLINT's nmod_poly_struct.
typedef struct papilio_buffer {
  // The words. It may be null if `capacity` is 0.
  uint64_t *data;
  // How many it can hold.
  size_t capacity;
  // Set by Papilio: how many were written, or how many a short buffer needs.
  size_t length;
} papilio_buffer;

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
  const struct papilio_int *items;
  // Their number.
  size_t length;
} papilio_ints;

// A monic irreducible polynomial, and how often it divides.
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
  // The factors, by ascending degree.
  const struct papilio_factor *items;
  // Their number.
  size_t length;
} papilio_factors;

// Returns whether the call that is under way should stop. It may call Papilio, and is not asked
// again meanwhile. It must not throw or longjmp.
typedef bool (*papilio_should_stop)(void *data);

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
  const struct papilio_int *fractions;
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
#endif // __cplusplus

// Prepares the primes.
enum papilio_status papilio_crt_new(struct papilio_crt **out,
                                    const uint64_t *primes,
                                    size_t primes_len);

// Frees a basis.
void papilio_crt_free(struct papilio_crt *crt);

// The residues of all values modulo the first prime, then the second, and so on: values_len words
// for each prime.
enum papilio_status papilio_crt_reduce(struct papilio_buffer *out,
                                       const struct papilio_int *values,
                                       size_t values_len,
                                       const struct papilio_crt *crt);

// The integers in [0, M), or in (-M/2, M/2] if signed, from residues in the order of
// papilio_crt_reduce.
enum papilio_status papilio_crt_reconstruct(struct papilio_ints **out,
                                            const uint64_t *residues,
                                            size_t residues_len,
                                            bool is_signed,
                                            const struct papilio_crt *crt);

// The numerator and the denominator, both at most sqrt(modulus/2) in size, of the fraction with
// this residue, or PAPILIO_INVALID.
enum papilio_status papilio_rational_reconstruct(struct papilio_ints **out,
                                                 struct papilio_int residue,
                                                 struct papilio_int modulus);

// The factorisation of a, which must not be zero.
enum papilio_status papilio_poly_factor(struct papilio_factors **out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const struct papilio_field *field);

// Frees a factorisation.
void papilio_factors_free(struct papilio_factors *factors);

// The distinct roots, ascending, and their multiplicities: fewer than a_len words each.
enum papilio_status papilio_poly_roots(struct papilio_buffer *roots,
                                       struct papilio_buffer *multiplicities,
                                       const uint64_t *a,
                                       size_t a_len,
                                       const struct papilio_field *field);

// Whether a is irreducible, which no constant is.
enum papilio_status papilio_poly_is_irreducible(bool *out,
                                                const uint64_t *a,
                                                size_t a_len,
                                                const struct papilio_field *field);

// The field of any prime below 2^64. A composite number is PAPILIO_INVALID.
enum papilio_status papilio_field_new(struct papilio_field **out, uint64_t prime);

// Frees a field.
void papilio_field_free(struct papilio_field *field);

// The prime.
enum papilio_status papilio_field_modulus(uint64_t *out, const struct papilio_field *field);

// a + b.
enum papilio_status papilio_field_add(uint64_t *out,
                                      uint64_t a,
                                      uint64_t b,
                                      const struct papilio_field *field);

// a - b.
enum papilio_status papilio_field_sub(uint64_t *out,
                                      uint64_t a,
                                      uint64_t b,
                                      const struct papilio_field *field);

// a * b.
enum papilio_status papilio_field_mul(uint64_t *out,
                                      uint64_t a,
                                      uint64_t b,
                                      const struct papilio_field *field);

// 1/a.
enum papilio_status papilio_field_inv(uint64_t *out, uint64_t a, const struct papilio_field *field);

// a^exponent. 0^0 is 1.
enum papilio_status papilio_field_pow(uint64_t *out,
                                      uint64_t a,
                                      uint64_t exponent,
                                      const struct papilio_field *field);

// The smaller square root, or PAPILIO_INVALID.
enum papilio_status papilio_field_sqrt(uint64_t *out,
                                       uint64_t a,
                                       const struct papilio_field *field);

// g^((p - 1)/order), for the least generator g. The order must divide p - 1.
enum papilio_status papilio_field_root_of_unity(uint64_t *out,
                                                uint64_t order,
                                                const struct papilio_field *field);

// Sets the number of threads for long calls, once and before any such call. The default is
// RAYON_NUM_THREADS, or else one for each core. The limit is 4096. Once they have started, a child
// of fork() works on the calling thread alone.
enum papilio_status papilio_set_threads(size_t count);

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

// a + b in Z[x].
enum papilio_status papilio_zpoly_add(struct papilio_ints **out,
                                      const struct papilio_int *a,
                                      size_t a_len,
                                      const struct papilio_int *b,
                                      size_t b_len);

// a - b in Z[x].
enum papilio_status papilio_zpoly_sub(struct papilio_ints **out,
                                      const struct papilio_int *a,
                                      size_t a_len,
                                      const struct papilio_int *b,
                                      size_t b_len);

// a * b in Z[x].
enum papilio_status papilio_zpoly_mul(struct papilio_ints **out,
                                      const struct papilio_int *a,
                                      size_t a_len,
                                      const struct papilio_int *b,
                                      size_t b_len);

// a/b in Z[x], or PAPILIO_INVALID if b does not divide a.
enum papilio_status papilio_zpoly_divexact(struct papilio_ints **out,
                                           const struct papilio_int *a,
                                           size_t a_len,
                                           const struct papilio_int *b,
                                           size_t b_len);

// The gcd in Z[x], with a positive leading coefficient.
enum papilio_status papilio_zpoly_gcd(struct papilio_ints **out,
                                      const struct papilio_int *a,
                                      size_t a_len,
                                      const struct papilio_int *b,
                                      size_t b_len);

// The resultant, as a list of one integer.
enum papilio_status papilio_zpoly_resultant(struct papilio_ints **out,
                                            const struct papilio_int *a,
                                            size_t a_len,
                                            const struct papilio_int *b,
                                            size_t b_len);

// The value at a point, as a list of one integer.
enum papilio_status papilio_zpoly_evaluate(struct papilio_ints **out,
                                           const struct papilio_int *a,
                                           size_t a_len,
                                           struct papilio_int point);

// Frees a list with its limbs.
void papilio_ints_free(struct papilio_ints *list);

// Prepares a, which must not be zero.
enum papilio_status papilio_modulus_new(struct papilio_modulus **out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const struct papilio_field *field);

// Frees a modulus.
void papilio_modulus_free(struct papilio_modulus *modulus);

// The remainder of a.
enum papilio_status papilio_modulus_reduce(struct papilio_buffer *out,
                                           const uint64_t *a,
                                           size_t a_len,
                                           const struct papilio_modulus *modulus);

// The remainder of a * b.
enum papilio_status papilio_modulus_mul(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const uint64_t *b,
                                        size_t b_len,
                                        const struct papilio_modulus *modulus);

// The remainder of a(b).
enum papilio_status papilio_modulus_compose(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            const uint64_t *b,
                                            size_t b_len,
                                            const struct papilio_modulus *modulus);

// The remainder of a power of a. The exponent is given by its limbs, lowest first.
enum papilio_status papilio_modulus_pow(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const uint64_t *exponent,
                                        size_t exponent_len,
                                        const struct papilio_modulus *modulus);

// The value at a point.
enum papilio_status papilio_poly_evaluate(uint64_t *out,
                                          const uint64_t *a,
                                          size_t a_len,
                                          uint64_t point,
                                          const struct papilio_field *field);

// The value at each point: points_len words.
enum papilio_status papilio_poly_evaluate_many(struct papilio_buffer *out,
                                               const uint64_t *a,
                                               size_t a_len,
                                               const uint64_t *points,
                                               size_t points_len,
                                               const struct papilio_field *field);

// The polynomial with n values at n distinct points: at most n words.
enum papilio_status papilio_poly_interpolate(struct papilio_buffer *out,
                                             const uint64_t *points,
                                             const uint64_t *values,
                                             size_t n,
                                             const struct papilio_field *field);

// The product of x - root: roots_len + 1 words.
enum papilio_status papilio_poly_from_roots(struct papilio_buffer *out,
                                            const uint64_t *roots,
                                            size_t roots_len,
                                            const struct papilio_field *field);

// The values at start * ratio^i for i below n: n words.
enum papilio_status papilio_poly_evaluate_geometric(struct papilio_buffer *out,
                                                    const uint64_t *a,
                                                    size_t a_len,
                                                    uint64_t start,
                                                    uint64_t ratio,
                                                    size_t n,
                                                    const struct papilio_field *field);

// The polynomial with these values at start * ratio^i: at most values_len words.
enum papilio_status papilio_poly_interpolate_geometric(struct papilio_buffer *out,
                                                       const uint64_t *values,
                                                       size_t values_len,
                                                       uint64_t start,
                                                       uint64_t ratio,
                                                       const struct papilio_field *field);

// Prepares the points. Only interpolation needs them to be distinct.
enum papilio_status papilio_tree_new(struct papilio_tree **out,
                                     const uint64_t *points,
                                     size_t points_len,
                                     const struct papilio_field *field);

// Frees a tree.
void papilio_tree_free(struct papilio_tree *tree);

// The values of a: a word for each point.
enum papilio_status papilio_tree_evaluate(struct papilio_buffer *out,
                                          const uint64_t *a,
                                          size_t a_len,
                                          const struct papilio_tree *tree);

// The polynomial with one value at each point: at most values_len words.
enum papilio_status papilio_tree_interpolate(struct papilio_buffer *out,
                                             const uint64_t *values,
                                             size_t values_len,
                                             const struct papilio_tree *tree);

// a + b: at most max(a_len, b_len) words.
enum papilio_status papilio_poly_add(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     const uint64_t *b,
                                     size_t b_len,
                                     const struct papilio_field *field);

// a - b: at most max(a_len, b_len) words.
enum papilio_status papilio_poly_sub(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     const uint64_t *b,
                                     size_t b_len,
                                     const struct papilio_field *field);

// a * b: at most a_len + b_len - 1 words.
enum papilio_status papilio_poly_mul(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     const uint64_t *b,
                                     size_t b_len,
                                     const struct papilio_field *field);

// a * b modulo x^n: at most n words.
enum papilio_status papilio_poly_mullow(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const uint64_t *b,
                                        size_t b_len,
                                        size_t n,
                                        const struct papilio_field *field);

// a^exponent: at most (a_len - 1) * exponent + 1 words.
enum papilio_status papilio_poly_pow(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     uint64_t exponent,
                                     const struct papilio_field *field);

// The derivative: fewer than a_len words.
enum papilio_status papilio_poly_derivative(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            const struct papilio_field *field);

// a(x + offset): at most a_len words.
enum papilio_status papilio_poly_taylor_shift(struct papilio_buffer *out,
                                              const uint64_t *a,
                                              size_t a_len,
                                              uint64_t offset,
                                              const struct papilio_field *field);

// The quotient of a by b, of at most a_len words, and the remainder, of fewer than b_len.
enum papilio_status papilio_poly_divrem(struct papilio_buffer *quotient,
                                        struct papilio_buffer *remainder,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const uint64_t *b,
                                        size_t b_len,
                                        const struct papilio_field *field);

// The monic gcd: at most max(a_len, b_len) words. That of 0 and 0 is 0.
enum papilio_status papilio_poly_gcd(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     const uint64_t *b,
                                     size_t b_len,
                                     const struct papilio_field *field);

// The monic gcd g, and the least s and t with s*a + t*b = g: at most max(a_len, b_len) words each.
enum papilio_status papilio_poly_xgcd(struct papilio_buffer *g,
                                      struct papilio_buffer *s,
                                      struct papilio_buffer *t,
                                      const uint64_t *a,
                                      size_t a_len,
                                      const uint64_t *b,
                                      size_t b_len,
                                      const struct papilio_field *field);

// The inverse of a modulo b: fewer than b_len words.
enum papilio_status papilio_poly_invmod(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const uint64_t *b,
                                        size_t b_len,
                                        const struct papilio_field *field);

// The resultant.
enum papilio_status papilio_poly_resultant(uint64_t *out,
                                           const uint64_t *a,
                                           size_t a_len,
                                           const uint64_t *b,
                                           size_t b_len,
                                           const struct papilio_field *field);

// The monic minimal polynomial of a sequence, by Berlekamp-Massey: at most terms_len + 1 words.
enum papilio_status papilio_poly_minpoly_sequence(struct papilio_buffer *out,
                                                  const uint64_t *terms,
                                                  size_t terms_len,
                                                  const struct papilio_field *field);

// 1/a modulo x^n. Every series result has at most n words.
enum papilio_status papilio_poly_inv_series(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            size_t n,
                                            const struct papilio_field *field);

// log(a) modulo x^n, for a(0) = 1 and n <= p.
enum papilio_status papilio_poly_log_series(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            size_t n,
                                            const struct papilio_field *field);

// exp(a) modulo x^n, for a(0) = 0 and n <= p.
enum papilio_status papilio_poly_exp_series(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            size_t n,
                                            const struct papilio_field *field);

// The square root modulo x^n whose lowest coefficient is the smaller.
enum papilio_status papilio_poly_sqrt_series(struct papilio_buffer *out,
                                             const uint64_t *a,
                                             size_t a_len,
                                             size_t n,
                                             const struct papilio_field *field);

// The series g with a(g) = x modulo x^n, for a(0) = 0.
enum papilio_status papilio_poly_revert_series(struct papilio_buffer *out,
                                               const uint64_t *a,
                                               size_t a_len,
                                               size_t n,
                                               const struct papilio_field *field);

// a/b modulo x^n.
enum papilio_status papilio_poly_div_series(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            const uint64_t *b,
                                            size_t b_len,
                                            size_t n,
                                            const struct papilio_field *field);

// a(b) modulo x^n, for b(0) = 0.
enum papilio_status papilio_poly_compose_series(struct papilio_buffer *out,
                                                const uint64_t *a,
                                                size_t a_len,
                                                const uint64_t *b,
                                                size_t b_len,
                                                size_t n,
                                                const struct papilio_field *field);

// a^exponent modulo x^n.
enum papilio_status papilio_poly_pow_series(struct papilio_buffer *out,
                                            const uint64_t *a,
                                            size_t a_len,
                                            uint64_t exponent,
                                            size_t n,
                                            const struct papilio_field *field);

// The polynomial modulo a prime that `probe` evaluates. `data` is passed on to it, and `options`
// may be null. The result is checked at random points.
enum papilio_status papilio_sparse_interpolate(struct papilio_sparse **out,
                                               papilio_probe probe,
                                               void *data,
                                               size_t variables,
                                               const struct papilio_sparse_options *options,
                                               const struct papilio_field *field);

// The same over the rationals. `probe` is called with several primes of 62 bits.
enum papilio_status papilio_sparse_interpolate_over_rationals(struct papilio_sparse **out,
                                                              papilio_probe probe,
                                                              void *data,
                                                              size_t variables,
                                                              const struct papilio_sparse_options *options);

// Frees a sparse polynomial.
void papilio_sparse_free(struct papilio_sparse *sparse);

// The message of this thread's last failure, in UTF-8, or "". It lasts until the next one.
const char *papilio_last_error(void);

// The version of the library, such as "0.1.0".
const char *papilio_version(void);

// The transform modulo x^n - 1, or x^n + 1 if negacyclic. n is a power of two.
enum papilio_status papilio_ntt_new(struct papilio_ntt **out,
                                    size_t n,
                                    bool negacyclic,
                                    const struct papilio_field *field);

// Frees a transform.
void papilio_ntt_free(struct papilio_ntt *ntt);

// From n coefficients to n values.
enum papilio_status papilio_ntt_forward(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const struct papilio_ntt *ntt);

// From n values to n coefficients.
enum papilio_status papilio_ntt_inverse(struct papilio_buffer *out,
                                        const uint64_t *a,
                                        size_t a_len,
                                        const struct papilio_ntt *ntt);

// As papilio_ntt_forward, on residues of 32 bits. `out` has room for n of them, and may be `a`. A
// prime above 2^32 is PAPILIO_LIMIT.
enum papilio_status papilio_ntt_forward_u32(uint32_t *out,
                                            const uint32_t *a,
                                            size_t a_len,
                                            const struct papilio_ntt *ntt);

// The inverse of papilio_ntt_forward_u32.
enum papilio_status papilio_ntt_inverse_u32(uint32_t *out,
                                            const uint32_t *a,
                                            size_t a_len,
                                            const struct papilio_ntt *ntt);

// The product modulo any number from 2 up, with its trailing zeros: a_len + b_len - 1 words, or
// none if a list is empty.
enum papilio_status papilio_convolve(struct papilio_buffer *out,
                                     const uint64_t *a,
                                     size_t a_len,
                                     const uint64_t *b,
                                     size_t b_len,
                                     uint64_t modulus);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* PAPILIO_H */
