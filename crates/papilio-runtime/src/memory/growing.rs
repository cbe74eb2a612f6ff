//! Memory whose size shows only as it grows. It is asked for a step ahead, so there are few trials.

use super::need::Need;
use crate::cancel::checkpoint;
use crate::error::{Error, Result};

/// The least that is asked ahead, so that a small thing asks once: 128 KiB.
const LEAST_STEP: u64 = 1 << 14;

/// The short items that are collected between two checkpoints.
const ITEMS_PER_CHECKPOINT: usize = 1 << 8;

/// The account of one thing that grows, through [`reach`](Self::reach) or through the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Growing {
    counted: Need,
    granted: Need,
}

impl Growing {
    /// Checks that there is memory for `need` in all, none of which has to be held yet.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn reach(&mut self, need: Need) -> Result<()> {
        if need > self.granted {
            let ahead = need + Need::words(need.in_words() / 4);
            ahead.request()?;
            self.granted = ahead;
        }
        Ok(())
    }

    /// Checks that there is memory for `more`, while all that was counted before is held.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn count(&mut self, more: Need) -> Result<()> {
        if self.counted + more > self.granted {
            let step = more.or(self.step());
            step.request()?;
            self.granted = self.counted + step;
        }
        self.counted += more;
        Ok(())
    }

    /// Counts `more`, which has just been taken, and checks that there is memory for what may follow.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn count_taken(&mut self, more: Need) -> Result<()> {
        self.counted += more;
        if self.counted > self.granted {
            // The account stays whole if the request fails.
            self.granted = self.counted;
            let step = self.step();
            step.request()?;
            self.granted += step;
        }
        Ok(())
    }

    #[inline]
    fn step(&self) -> Need {
        Need::words(LEAST_STEP.max(self.counted.in_words() / 2))
    }

    /// Lets `list` take `more` items without growing. It at least doubles, so there are few trials.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    #[inline]
    pub fn reserve<T>(&self, list: &mut Vec<T>, more: usize) -> Result<()> {
        if list.capacity() - list.len() < more { self.grow(list, more) } else { Ok(()) }
    }

    fn grow<T>(&self, list: &mut Vec<T>, more: usize) -> Result<()> {
        let more = more.max(list.len()).max(4);
        // What has been granted and not yet counted must still fit afterwards.
        let promised = Need::words(self.granted.in_words() - self.counted.in_words());
        let need = Need::of::<T>(more) + promised;
        need.request()?;
        list.try_reserve_exact(more).map_err(|_| Error::OutOfMemory { words: need.in_words() })
    }

    /// Collects about `expected` items, each with the memory that it holds outside the list. The
    /// items need have no end, so this is a [`checkpoint`] too.
    ///
    /// # Errors
    /// That of an item, or [`Error::OutOfMemory`].
    #[inline]
    pub fn collect<T, E: From<Error>>(
        expected: usize,
        items: impl IntoIterator<Item = std::result::Result<(T, Need), E>>,
    ) -> std::result::Result<Vec<T>, E> {
        let (mut list, mut memory) = (Vec::new(), Self::default());
        memory.reserve(&mut list, expected)?;
        for item in items {
            let (item, need) = item?;
            if need != Need::NONE {
                checkpoint(need.in_words() as usize);
                memory.count_taken(need)?;
            }
            if list.len() == list.capacity()
                || (list.len() + 1).is_multiple_of(ITEMS_PER_CHECKPOINT)
            {
                checkpoint(32 * list.len().min(ITEMS_PER_CHECKPOINT));
                memory.reserve(&mut list, 1)?;
            }
            list.push(item);
        }
        Ok(list)
    }
}
