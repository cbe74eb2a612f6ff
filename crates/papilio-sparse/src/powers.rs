//! Many powers of one base, and one power of many bases.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};

/// The widest digit of an exponent, in bits.
const MAX_WIDTH: u32 = 8;

/// The powers of a base in any monoid, with a table for each digit of the exponent.
pub(super) struct Powers<T> {
    width: u32,
    tables: Vec<Vec<T>>,
}

impl<T: Clone> Powers<T> {
    /// Prepares for about `uses` exponents up to `highest`.
    pub(super) fn new(
        [one, mut base]: [T; 2],
        mut highest: u64,
        uses: usize,
        mul: impl Fn(&T, &T) -> T,
    ) -> Self {
        let (width, mut tables) = (uses.max(2).ilog2().min(MAX_WIDTH), Vec::new());
        while highest > 0 {
            let mut table = vec![one.clone(), base.clone()];
            for digit in 2..=highest.min((1 << width) - 1) as usize {
                table.push(mul(&table[digit - 1], &base));
            }
            base = mul(&table[table.len() - 1], &base);
            tables.push(table);
            highest >>= width;
        }
        Self { width, tables }
    }

    /// The entries whose product is the power.
    #[inline]
    pub(super) fn factors(&self, mut exponent: u64) -> impl Iterator<Item = &T> {
        self.tables.iter().map(move |table| {
            let digit = exponent & ((1 << self.width) - 1);
            exponent >>= self.width;
            &table[digit as usize]
        })
    }
}

impl Powers<Elem> {
    pub(super) fn of_elem(field: Field, base: Elem, highest: u64, uses: usize) -> Self {
        Self::new([field.one(), base], highest, uses, |&a, &b| field.mul(a, b))
    }

    /// factor·base^exponent.
    #[inline]
    pub(super) fn times(&self, field: Field, factor: Elem, exponent: u64) -> Elem {
        self.factors(exponent).fold(factor, |product, &power| field.mul(product, power))
    }
}

/// Each base to the `exponent`.
pub(super) fn pow_each(field: Field, bases: &[Elem], exponent: u64) -> Vec<Elem> {
    let Some(top) = exponent.checked_ilog2() else { return vec![field.one(); bases.len()] };
    let (mut powers, mut copy) = (bases.to_vec(), bases.to_vec());
    for bit in (0..top).rev() {
        copy.copy_from_slice(&powers);
        kernels::mul(field, &mut powers, &copy);
        if exponent >> bit & 1 == 1 {
            kernels::mul(field, &mut powers, bases);
        }
    }
    powers
}

/// Divides each element by the one at its place in `units`.
pub(super) fn divide_each(field: Field, elems: &mut [Elem], mut units: Vec<Elem>) {
    kernels::invert(field, &mut units);
    kernels::mul(field, elems, &units);
}
