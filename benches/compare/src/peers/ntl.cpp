// NTL's zz_pX behind a C interface. Every result is a new polynomial, as Papilio's are.

#include <NTL/BasicThreadPool.h>
#include <NTL/lzz_pX.h>
#include <NTL/lzz_pXFactoring.h>

#include <cstdint>

using namespace NTL;

extern "C" {

void ntl_set_threads([[maybe_unused]] long threads) {
#ifdef NTL_THREAD_BOOST
    SetNumThreads(threads);
#endif
}

long ntl_modulus_bits() { return NTL_SP_NBITS; }

long ntl_max_log_len() { return NTL_FFTMaxRoot; }

void ntl_set_modulus(long prime, bool transform_directly) {
    if (transform_directly)
        zz_p::UserFFTInit(prime);
    else
        zz_p::init(prime);
}

zz_pX *ntl_poly_new(const uint64_t *values, long len) {
    auto *poly = new zz_pX;
    poly->SetLength(len);
    for (long i = 0; i < len; i++) (*poly)[i] = long(values[i]);
    poly->normalize();
    return poly;
}

void ntl_poly_free(zz_pX *poly) { delete poly; }

long ntl_poly_len(const zz_pX *poly) { return deg(*poly) + 1; }

uint64_t ntl_poly_coeff(const zz_pX *poly, long index) { return rep(coeff(*poly, index)); }

zz_pX *ntl_mul(const zz_pX *a, const zz_pX *b) {
    auto *product = new zz_pX;
    mul(*product, *a, *b);
    return product;
}

zz_pX *ntl_div_rem(zz_pX **remainder, const zz_pX *a, const zz_pX *b) {
    auto *quotient = new zz_pX;
    *remainder = new zz_pX;
    DivRem(*quotient, **remainder, *a, *b);
    return quotient;
}

zz_pX *ntl_inv_series(const zz_pX *f, long len) {
    auto *inverse = new zz_pX;
    InvTrunc(*inverse, *f, len);
    return inverse;
}

zz_pX *ntl_gcd(const zz_pX *a, const zz_pX *b) {
    auto *gcd = new zz_pX;
    GCD(*gcd, *a, *b);
    return gcd;
}

long ntl_factor(zz_pX **factors, uint64_t *multiplicities, const zz_pX *monic) {
    vec_pair_zz_pX_long found;
    CanZass(found, *monic);
    for (long i = 0; i < found.length(); i++) {
        factors[i] = new zz_pX(found[i].a);
        multiplicities[i] = found[i].b;
    }
    return found.length();
}
}
