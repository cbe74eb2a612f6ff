//! Zippel's method: the variables leave a random anchor one after another.
//!
//! Before a variable z is freed, the function is known as a polynomial in the earlier ones. A line
//! through the anchor shows which exponents z has. Each *row* then fixes z at the next point of a
//! progression, and finds the coefficients of the known monomials from a transposed Vandermonde
//! system. Down the rows each coefficient is a polynomial in z with some of those exponents. Once the
//! lowest of them explain it, it is finished, and later rows take a probe less.
//!
//! An anchor is unlucky if a coefficient vanishes at it. A spare probe in each row shows that.

use papilio_field::internal::kernels;
use papilio_field::{Elem, Field};
use papilio_poly::Poly;
use papilio_runtime::internal::{Growing, Need, checkpoint};

use crate::error::{Error, Result};
use crate::options::Stage;
use crate::poly::{Monomials, SparsePoly};
use crate::power_sums::power_sums;
use crate::powers::{divide_each, pow_each, pow_each_need};
use crate::run::Run;
use crate::units::Units;
use crate::vandermonde::TransposedVandermonde;

/// The rows grow by one part in this many between two searches for finished coefficients.
const ROWS_PER_TEST: usize = 16;

/// The work on one variable z. Values are scaled by their monomial at the start of the rows.
struct Table {
    field: Field,
    /// For each exponent of z, the factor from one row to the next.
    steps: Vec<Elem>,
    /// The known monomials whose coefficients are not finished.
    active: Vec<usize>,
    /// The values of those coefficients at each z so far.
    rows: Vec<Vec<Elem>>,
    finished: Vec<Term>,
    /// The account of the rows and of the finished terms.
    memory: Growing,
}

/// A term of a finished coefficient. Those of one monomial are neighbours.
struct Term {
    monomial: usize,
    /// An index into the exponents of z.
    exponent: usize,
    /// Its value in the first row, and in the next that is due.
    first: Elem,
    next: Elem,
}

impl Table {
    /// Finishes the coefficients that the lowest exponents explain with a row to spare, or all once
    /// there is a row for each exponent. Tells whether there were any.
    fn prune(&mut self) -> Result<bool> {
        let (field, rows) = (self.field, self.rows.len());
        let is_last = rows == self.steps.len();
        let steps = &self.steps[..if is_last { rows } else { rows - 1 }];
        let mut excess = vec![Elem::ZERO; self.active.len()];
        if !is_last {
            for (row, &factor) in self.rows.iter().zip(Poly::try_from_roots(field, steps)?.coeffs())
            {
                checkpoint(row.len());
                kernels::add_scaled(field, &mut excess, row, factor);
            }
        }
        if !excess.contains(&Elem::ZERO) {
            return Ok(false);
        }
        let system = TransposedVandermonde::new(field, steps)?;
        let leaps = pow_each(field, steps, rows as u64);
        for (place, &monomial) in self.active.iter().enumerate() {
            if excess[place].is_zero() {
                let column: Vec<_> =
                    self.rows[..steps.len()].iter().map(|row| row[place]).collect();
                checkpoint(16 * steps.len());
                let terms = system.solve(&column)?.into_iter().enumerate();
                self.memory.reserve(&mut self.finished, steps.len())?;
                self.finished.extend(terms.filter(|(_, c)| !c.is_zero()).map(
                    |(exponent, first)| Term {
                        monomial,
                        exponent,
                        first,
                        next: field.mul(first, leaps[exponent]),
                    },
                ));
            }
        }
        retain_where_not_zero(&mut self.active, &excess);
        self.rows.iter_mut().for_each(|row| retain_where_not_zero(row, &excess));
        Ok(true)
    }

    /// What the finished coefficients add to the first `count` probes of the next row.
    fn finished_part(&mut self, nodes: &[Elem], count: usize) -> Result<Vec<Elem>> {
        // Two lists that may double.
        Need::words(nodes.len() - self.active.len()).times(4).request()?;
        checkpoint(4 * self.finished.len());
        let (field, mut own_nodes, mut weights) = (self.field, Vec::new(), Vec::new());
        for terms in self.finished.chunk_by_mut(|a, b| a.monomial == b.monomial) {
            own_nodes.push(nodes[terms[0].monomial]);
            weights.push(terms.iter_mut().fold(Elem::ZERO, |sum, term| {
                let next = field.mul(term.next, self.steps[term.exponent]);
                field.add(sum, std::mem::replace(&mut term.next, next))
            }));
        }
        Ok(power_sums(field, &own_nodes, &weights, count)?)
    }
}

fn retain_where_not_zero<T>(items: &mut Vec<T>, marks: &[Elem]) {
    let mut marks = marks.iter();
    items.retain(|_| marks.next().is_some_and(|mark| !mark.is_zero()));
}

impl Run<'_> {
    /// A candidate.
    pub(super) fn zippel(&mut self, units: &Units) -> Result<SparsePoly> {
        let (field, anchor) = (units.field, self.random_point(units.field));
        if anchor.is_empty() {
            return self.fit(field, &Monomials::ones(0, 1)?);
        }
        let mut line = self.scan(units, &anchor, 0)?;
        let mut monomials = Monomials::ones(anchor.len(), line.exponents.len())?;
        line.exponents.iter().enumerate().for_each(|(term, &e)| monomials.get_mut(term)[0] = e);
        divide_each(field, &mut line.weights, monomials.values(field, &anchor)?);
        let mut known = SparsePoly::new(field, &monomials, &line.weights)?;
        for variable in 1..anchor.len() {
            self.progress.terms = known.len();
            let exponents = self.scan(units, &anchor, variable)?.exponents;
            if exponents.is_empty() {
                // The function is zero, or else the check will tell.
                return Ok(SparsePoly::empty(field, anchor.len()));
            }
            known = self.free(units, &known, &anchor, variable, &exponents)?;
        }
        Ok(known)
    }

    /// The function with one more variable free of the anchor, given the exponents of that.
    fn free(
        &mut self,
        units: &Units,
        known: &SparsePoly,
        anchor: &[Elem],
        variable: usize,
        exponents: &[u64],
    ) -> Result<SparsePoly> {
        self.enter(Stage::Probing)?;
        let (field, step) = (units.field, units.generator(&mut self.random));
        let (mut ratio, nodes) = self.separate(field, &known.monomials)?;
        ratio[variable..].fill(field.one());
        let mut start = self.random_point(field);
        start[variable..].copy_from_slice(&anchor[variable..]);
        let mut table = Table {
            field,
            steps: exponents.iter().map(|&exponent| field.pow(step, exponent)).collect(),
            active: (0..known.len()).collect(),
            rows: vec![known.term_values(&start)?],
            finished: Vec::new(),
            memory: Growing::default(),
        };
        let (mut row_start, mut prepared, mut next_test) = (start.clone(), None, 1);
        loop {
            let rows = table.rows.len();
            if rows >= next_test.min(exponents.len()) {
                next_test = rows + 1 + rows / ROWS_PER_TEST;
                if table.prune()? {
                    prepared = None;
                }
            }
            self.expect_terms(field, table.finished.len() + table.active.len())?;
            let len = table.active.len();
            if len == 0 {
                break;
            }
            let (system, spare_row) = match &prepared {
                Some(prepared) => prepared,
                None => {
                    let nodes: Vec<Elem> = table.active.iter().map(|&index| nodes[index]).collect();
                    let system = TransposedVandermonde::new(field, &nodes)?;
                    pow_each_need(len).request()?;
                    prepared.insert((system, pow_each(field, &nodes, len as u64)))
                }
            };
            row_start[variable] = field.mul(row_start[variable], step);
            let mut values = self.probe_along(field, &mut row_start.clone(), &ratio, len + 1)?;
            kernels::sub(field, &mut values, &table.finished_part(&nodes, len + 1)?);
            table.memory.count(Need::words(len))?;
            let row = system.solve(&values[..len])?;
            if kernels::dot(field, &row, spare_row) != values[len] {
                return Err(Error::NoFit);
            }
            table.rows.push(row);
        }
        let len = table.finished.len();
        (Need::of::<(usize, Elem)>(len) + Monomials::need(self.variables(), len)).request()?;
        let indices: Vec<usize> = table.finished.iter().map(|term| term.monomial).collect();
        let (mut monomials, mut coeffs) =
            (known.monomials.select(&indices), Vec::with_capacity(len));
        for (index, term) in table.finished.iter().enumerate() {
            monomials.get_mut(index)[variable] = exponents[term.exponent];
            coeffs.push(term.first);
        }
        divide_each(field, &mut coeffs, monomials.values(field, &start)?);
        Ok(SparsePoly::new(field, &monomials, &coeffs)?)
    }
}
