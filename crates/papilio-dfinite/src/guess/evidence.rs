//! When terms confirm a guess.
//!
//! That they satisfy an operator is not enough. Each zero of its leading coefficient frees a term,
//! so a product of linear factors fits any step function, and says nothing about the next step.

use papilio_field::{Elem, Field};
use papilio_poly::BerlekampMassey;
use papilio_runtime::internal::checkpoint;

/// The fewest terms that confirm a guess, and the fewest bits that they hold.
pub(super) const CONFIRMING_TERMS: usize = 4;
const CONFIRMING_BITS: usize = 32;

/// At least one term in this many is kept to confirm a guess.
const CONFIRMING_SHARE: usize = 8;

/// Of terms with no more different differences than this, a third is kept.
const FEW_STEPS: usize = 3;

/// Terms with a constant recurrence of up to this order may be one piece of a piecewise formula.
const PIECE_ORDER: usize = 4;

/// The split of the terms into those that find an operator and those that confirm it.
pub(super) struct Evidence {
    /// The number of terms before those that are held back.
    pub(super) used: usize,
    /// The most terms that may stand before the sequence settles into its rule.
    irregular: usize,
}

impl Evidence {
    pub(super) fn new(field: Field, terms: &[Elem]) -> Self {
        let (len, bits) = (terms.len(), field.modulus().ilog2() as usize);
        let least = CONFIRMING_TERMS.max(CONFIRMING_BITS.div_ceil(bits));
        let used = len.saturating_sub(least.max(share(field, terms)));

        // A rule that starts at index k must hold for k more terms, or it may be one step of a
        // staircase. Zeros before a sequence that keeps changing are more likely a mere delay.
        let keeps_changing = terms[used..].windows(2).all(|pair| pair[0] != pair[1]);
        let delay = terms.iter().take_while(|term| keeps_changing && term.is_zero()).count();
        let irregular = (len + delay / 2).saturating_sub(least) / 2;

        // A piece that starts later is held back with the term before it, to predict the break.
        let late_piece = last_piece(field, terms, least - 1).filter(|&start| start > irregular);
        let used = late_piece.map_or(used, |start| used.min(start - 1));
        Self { used, irregular: irregular.min(used) }
    }

    /// Whether the terms confirm an operator that they satisfy, and that fixes all but the first
    /// `free` of them.
    pub(super) fn confirms(&self, free: usize) -> bool {
        self.used > 0 && free <= self.irregular
    }
}

/// How many of the last terms it takes to confirm a guess, by how little they vary.
fn share(field: Field, terms: &[Elem]) -> usize {
    let len = terms.len();
    // Zeros and repeated terms confirm little, so up to half are held back to get others.
    let is_telling = |&i: &usize| !terms[i].is_zero() && terms[i] != terms[i - 1];
    let telling = (1..len).rev().filter(is_telling).nth(CONFIRMING_TERMS - 1).unwrap_or(0);
    // A word on few letters, as the steps of ⌊n·√2⌋ are, easily repeats itself twice by chance.
    let mut steps = Vec::new();
    let has_few_steps = terms.windows(2).all(|pair| {
        let step = field.sub(pair[1], pair[0]);
        steps.extend((!steps.contains(&step)).then_some(step));
        steps.len() <= FEW_STEPS
    });
    (len - telling).min(len / 2).max(len / if has_few_steps { 3 } else { CONFIRMING_SHARE })
}

/// The start of the longest end of the list that has a short constant recurrence, with `spare` more
/// terms than it takes to find that. Any multiple of the recurrence predicts those terms too.
fn last_piece(field: Field, terms: &[Elem], spare: usize) -> Option<usize> {
    let (mut search, mut piece) = (BerlekampMassey::new(field), None);
    for (start, &term) in terms.iter().enumerate().rev() {
        checkpoint(64);
        search.extend(&[term]);
        if search.order() > PIECE_ORDER {
            break;
        } else if terms.len() - start >= 2 * search.order() + spare {
            piece = Some(start);
        }
    }
    piece
}
