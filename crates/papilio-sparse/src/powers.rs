//! Many powers of one base, and one power of many bases.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_runtime::internal::{Need, checkpoint};

/// The widest digit of an exponent, in bits.
const MAX_WIDTH: u32 = 8;

fn width(uses: usize) -> u32 {
    uses.max(2).ilog2().min(MAX_WIDTH)
}

/// The powers of a base in any monoid, with a table for each digit of the exponent.
pub(crate) struct Powers<T> {
    width: u32,
    tables: Vec<Vec<T>>,
}

impl<T: Clone> Powers<T> {
    /// Prepares for about `uses` exponents up to `highest`.
    pub(crate) fn new(
        [one, mut base]: [T; 2],
        mut highest: u64,
        uses: usize,
        mul: impl Fn(&T, &T) -> T,
    ) -> Self {
        let (width, mut tables) = (width(uses), Vec::new());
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

    /// The need of [`new`](Self::new), without what the entries point to.
    pub(crate) fn need(highest: u64, uses: usize) -> Need {
        let (bits, width) = (u64::BITS - highest.leading_zeros(), width(uses));
        let table = Need::of::<Vec<T>>(1) + Need::of::<T>(1 << width.min(bits));
        table.times(bits.div_ceil(width) as usize)
    }

    /// The entries whose product is the power.
    #[inline]
    pub(crate) fn factors(&self, mut exponent: u64) -> impl Iterator<Item = &T> {
        self.tables.iter().map(move |table| {
            let digit = exponent & ((1 << self.width) - 1);
            exponent >>= self.width;
            &table[digit as usize]
        })
    }
}

impl Powers<Elem> {
    pub(crate) fn of_elem(field: Field, base: Elem, highest: u64, uses: usize) -> Self {
        Self::new([field.one(), base], highest, uses, |&a, &b| field.mul(a, b))
    }

    /// factor·base^exponent.
    #[inline]
    pub(crate) fn times(&self, field: Field, factor: Elem, exponent: u64) -> Elem {
        self.factors(exponent).fold(factor, |product, &power| field.mul(product, power))
    }
}

/// Each base to the `exponent`.
pub(crate) fn pow_each(field: Field, bases: &[Elem], exponent: u64) -> Vec<Elem> {
    let Some(top) = exponent.checked_ilog2() else { return vec![field.one(); bases.len()] };
    let (mut powers, mut copy) = (bases.to_vec(), bases.to_vec());
    for bit in (0..top).rev() {
        checkpoint(bases.len());
        copy.copy_from_slice(&powers);
        kernels::mul(field, &mut powers, &copy);
        if exponent >> bit & 1 == 1 {
            kernels::mul(field, &mut powers, bases);
        }
    }
    powers
}

/// The need of [`pow_each`].
pub(crate) fn pow_each_need(count: usize) -> Need {
    Need::words(count).times(2)
}

/// Divides each element by the one at its place in `units`.
pub(crate) fn divide_each(field: Field, elems: &mut [Elem], mut units: Vec<Elem>) {
    kernels::invert(field, &mut units);
    kernels::mul(field, elems, &units);
}
