//! The tables behind the products of one modulus, which a thread keeps.

use std::sync::Arc;

use bytemuck::cast_slice;
use papilio_field::internal::Montgomery;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, cached_table};

use crate::convolution::crt::Crt;
use crate::convolution::modulus::Modulus;
use crate::convolution::route::{Numbers, Primes};
use crate::fourier::Fourier;
use crate::transform::{Source, Transformer, cyclic_size};

/// One of the primes.
#[derive(Debug)]
pub(super) struct Prime {
    pub(super) transformer: Arc<Transformer>,
    /// Takes a product of lanes to an element, or to a digit of the CRT.
    pub(super) factor: Elem,
}

impl Prime {
    /// The factor, over the doubling of so many inverse levels.
    #[inline]
    pub(super) fn scale(&self, levels: u32) -> Elem {
        self.transformer.field().mul(self.factor, self.transformer.inverse_of_size(1 << levels))
    }
}

#[derive(Debug)]
pub(super) struct Transforms {
    pub(super) modulus: Modulus,
    pub(super) choice: Numbers,
    /// Empty for complex numbers.
    pub(super) primes: Vec<Prime>,
    /// None where the one prime is the modulus.
    pub(super) crt: Option<Crt>,
    /// For complex numbers.
    pub(super) fourier: Option<Fourier>,
}

impl Transforms {
    /// Tables that reach `size`. A repeated call takes nanoseconds.
    #[inline]
    pub(super) fn get(modulus: Modulus, choice: Numbers, size: usize) -> Arc<Self> {
        let span = cyclic_size(size);
        let fits = |it: &Self| {
            (it.modulus, it.modulus.token(), it.choice) == (modulus, modulus.token(), choice)
                && it.primes.iter().all(|prime| prime.transformer.covers(span))
                && it.fourier.as_ref().is_none_or(|fourier| fourier.covers(span))
        };
        cached_table(fits, || {
            let transforms = Self::new(modulus, choice, span);
            let tables = transforms.primes.iter().map(|prime| prime.transformer.need());
            let need: Need = tables.chain(transforms.fourier.as_ref().map(Fourier::need)).sum();
            (transforms, need)
        })
    }

    fn new(modulus: Modulus, choice: Numbers, span: usize) -> Self {
        let excess = modulus.product_factor();
        let helpers = match choice {
            Numbers::Modular(primes) => primes.helpers(),
            Numbers::Complex(pieces) => {
                let fourier = Fourier::new(modulus.token(), modulus.value(), pieces, excess, span);
                return Self {
                    modulus,
                    choice,
                    primes: Vec::new(),
                    crt: None,
                    fourier: Some(fourier),
                };
            }
        };
        let prime = |field: Field, factor: Elem| {
            let transformer = Transformer::get(field, span);
            Prime { factor: field.mul(factor, transformer.montgomery_radix()), transformer }
        };
        if let (Numbers::Modular(Primes::Own), Some(field)) = (choice, modulus.field()) {
            let primes = vec![prime(field, field.elem(excess))];
            return Self { modulus, choice, primes, crt: None, fourier: None };
        }

        let primes = helpers.iter().map(|&helper| {
            let field = Field::from_parts(Montgomery::new(helper), modulus.token());
            let others = helpers.iter().filter(|&&other| other != helper);
            let cofactor =
                others.fold(field.one(), |product, &other| field.mul(product, field.elem(other)));
            prime(field, field.pow(cofactor, helper - 2))
        });
        let crt = Crt::new(helpers, modulus.value(), modulus.token(), excess);
        Self { modulus, choice, primes: primes.collect(), crt: Some(crt), fourier: None }
    }

    /// The first prime's transformer. All have the same kind of lanes.
    #[inline]
    pub(super) fn first(&self) -> &Transformer {
        &self.primes[0].transformer
    }

    /// The words of an image of `size` values.
    #[inline]
    pub(super) fn words(&self, size: usize) -> usize {
        self.first().words(size)
    }

    /// What its spectra are marked with.
    #[inline]
    pub(super) fn origin(&self) -> (u64, Numbers) {
        (self.modulus.value(), self.choice)
    }

    /// Coefficients as the input of one of the transformers.
    #[inline]
    pub(super) fn source<'a>(&self, transformer: &Transformer, coeffs: &'a [Elem]) -> Source<'a> {
        let reduced = self.modulus.value() <= transformer.field().modulus();
        Source { words: cast_slice(coeffs), reduced }
    }
}
