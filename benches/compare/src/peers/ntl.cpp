// NTL's zz_pX behind a table of functions. Every result is a new polynomial, as Papilio's are.

#include <NTL/BasicThreadPool.h>
#include <NTL/lzz_pX.h>
#include <NTL/lzz_pXFactoring.h>

#include <cstdint>

using namespace NTL;

namespace {

void set_threads([[maybe_unused]] long threads) {
#ifdef NTL_THREAD_BOOST
    SetNumThreads(threads);
#endif
}

long modulus_bits() { return NTL_SP_NBITS; }

long max_log_len() { return NTL_FFTMaxRoot; }

void set_modulus(long prime, bool transform_directly) {
    if (transform_directly)
        zz_p::UserFFTInit(prime);
    else
        zz_p::init(prime);
}

zz_pX *poly_new(const uint64_t *values, long len) {
    auto *poly = new zz_pX;
    poly->SetLength(len);
    for (long i = 0; i < len; i++) (*poly)[i] = long(values[i]);
    poly->normalize();
    return poly;
}

void poly_free(zz_pX *poly) { delete poly; }

long poly_len(const zz_pX *poly) { return deg(*poly) + 1; }

uint64_t poly_coeff(const zz_pX *poly, long index) { return rep(coeff(*poly, index)); }

zz_pX *multiply(const zz_pX *a, const zz_pX *b) {
    auto *product = new zz_pX;
    mul(*product, *a, *b);
    return product;
}

zz_pX *div_rem(zz_pX **remainder, const zz_pX *a, const zz_pX *b) {
    auto *quotient = new zz_pX;
    *remainder = new zz_pX;
    DivRem(*quotient, **remainder, *a, *b);
    return quotient;
}

zz_pX *inv_series(const zz_pX *f, long len) {
    auto *inverse = new zz_pX;
    InvTrunc(*inverse, *f, len);
    return inverse;
}

zz_pX *gcd(const zz_pX *a, const zz_pX *b) {
    auto *divisor = new zz_pX;
    GCD(*divisor, *a, *b);
    return divisor;
}

long factor(zz_pX **factors, uint64_t *multiplicities, const zz_pX *monic) {
    vec_pair_zz_pX_long found;
    CanZass(found, *monic);
    for (long i = 0; i < found.length(); i++) {
        factors[i] = new zz_pX(found[i].a);
        multiplicities[i] = found[i].b;
    }
    return found.length();
}

zz_pX *minimal_polynomial(const zz_pX *a, const zz_pX *monic) {
    auto *minimal = new zz_pX;
    MinPolyMod(*minimal, *a, zz_pXModulus(*monic));
    return minimal;
}

uint64_t trace(const zz_pX *a, const zz_pX *monic) { return rep(TraceMod(*a, zz_pXModulus(*monic))); }

} // namespace

// In the order of `Build` in ntl.rs. build.rs gives the table a name for each build of NTL.
extern "C" {
void *TABLE[] = {
    (void *)set_threads,
    (void *)modulus_bits,
    (void *)max_log_len,
    (void *)set_modulus,
    (void *)poly_new,
    (void *)poly_free,
    (void *)poly_len,
    (void *)poly_coeff,
    (void *)multiply,
    (void *)div_rem,
    (void *)inv_series,
    (void *)gcd,
    (void *)factor,
    (void *)minimal_polynomial,
    (void *)trace,
};
}
