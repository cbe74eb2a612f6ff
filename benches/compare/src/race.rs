//! The ways to measure a case. Each checks the result before it starts the clock, and that first
//! call also warms up.

use anyhow::{Context, Result, bail, ensure};
use papilio_report::row::ONE_THREAD;
use rayon::ThreadPoolBuilder;

use crate::answer::{Answer, ensure_equal};
use crate::case::Case;
use crate::timing::{Figures, alternate, once, repeat};

impl Case<'_> {
    /// Papilio against a peer's call with the same result.
    pub fn race<A: Answer, B: Answer>(
        &self,
        ours: impl Fn() -> A,
        theirs: impl Fn() -> B,
    ) -> Result<Figures> {
        ensure_equal(self, ours(), theirs())?;
        Ok(self.time(ours, theirs))
    }

    /// Papilio against the fastest of the calls that the peer offers for the job.
    pub fn race_fastest<A: Answer, B: Answer>(
        &self,
        ours: impl Fn() -> A,
        calls: &[impl Fn() -> B],
    ) -> Result<Figures> {
        let mut first_times = Vec::new();
        for call in calls {
            let (theirs, time) = once(call);
            ensure_equal(self, ours(), theirs)?;
            first_times.push(time);
        }
        // A first call is cold, so only one that is both long and far behind is ruled out.
        let least = first_times.iter().copied().fold(f64::INFINITY, f64::min);
        let hopeful = calls.iter().zip(first_times).filter(|&(_, time)| time < 2.0 * least + 1e5);
        let figures = hopeful.map(|(call, _)| self.time(&ours, call));
        let their_time = |figures: &Figures| figures.theirs.unwrap_or(f64::INFINITY);
        figures.min_by(|a, b| their_time(a).total_cmp(&their_time(b))).context("no call to race")
    }

    /// Papilio on this case's threads against Papilio on one. For an operation that ends in
    /// `-side-by-side`, so many independent runs take the place of the threads.
    pub fn race_one_thread<A: Answer + Send>(
        &self,
        ours: impl Fn() -> A + Sync,
    ) -> Result<Figures> {
        if self.peer != ONE_THREAD {
            bail!("this operation has no peer `{}`", self.peer);
        }
        let one = ThreadPoolBuilder::new().num_threads(1).build()?;
        if self.operation.ends_with("-side-by-side") {
            return self.side_by_side(&mut |calls| one.install(|| repeat(calls, &ours)));
        }
        let many = ThreadPoolBuilder::new().num_threads(self.threads).build()?;
        ensure_equal(self, many.install(&ours), one.install(&ours))?;
        Ok(alternate(
            self.effort,
            &mut |calls| many.install(|| repeat(calls, &ours)),
            &mut |calls| one.install(|| repeat(calls, &ours)),
        ))
    }

    /// An operation without a peer, against one product of two polynomials of length `len`.
    /// Its line in the suite has the peer `product`.
    pub fn in_products<A>(
        &self,
        len: usize,
        ours: impl Fn() -> A,
        is_right: impl FnOnce(A) -> Result<bool>,
    ) -> Result<Figures> {
        ensure!(is_right(ours())?, "the result fails its check");
        let [a, b] = self.polys([len, len])?;
        a.try_mul(&b)?;
        Ok(self.time(ours, || &a * &b))
    }

    /// Two calls that the operation has checked in a way of its own.
    pub fn time<A, B>(
        &self,
        mut ours: impl FnMut() -> A,
        mut theirs: impl FnMut() -> B,
    ) -> Figures {
        alternate(self.effort, &mut |calls| repeat(calls, &mut ours), &mut |calls| {
            repeat(calls, &mut theirs)
        })
    }
}

#[cfg(test)]
mod tests {
    use papilio_report::size::Size;

    use super::*;
    use crate::timing::Effort;

    fn case(size: &Size) -> Case<'_> {
        let (operation, family, peer) = ("mul", "tiny", "flint");
        Case { operation, family, size, peer, threads: 1, effort: Effort::QUICK, side: None }
    }

    #[test]
    fn the_fastest_call_counts_and_each_is_checked() -> Result<()> {
        let size = "4".parse()?;
        let call = |(millis, answer): (u64, u64)| {
            move || {
                if millis > 0 {
                    std::thread::sleep(std::time::Duration::from_millis(millis));
                }
                answer
            }
        };
        let figures = case(&size).race_fastest(|| 7, &[(20, 7), (0, 7), (20, 7)].map(call))?;
        assert!(figures.theirs.is_some_and(|micros| micros < 20e3));
        assert!(case(&size).race_fastest(|| 7, &[(0, 7), (1, 8)].map(call)).is_err());
        Ok(())
    }

    #[test]
    fn wrong_results_are_not_timed() -> Result<()> {
        let size = "4".parse()?;
        let case = case(&size);
        let [a, b] = case.polys([4, 4])?;
        assert!(case.race(|| &a * &b, || (&b * &a).to_ints()).is_ok());
        assert!(case.race(|| a.clone(), || b.to_ints()).is_err());
        assert!(case.race(|| a.clone(), || a.to_ints()[..3].to_vec()).is_err());
        assert!(case.race(|| a.clone(), || (a.to_ints(), 0)).is_err());
        assert!(case.in_products(4, || a.square(), |square| Ok(square == a)).is_err());
        Ok(())
    }
}
