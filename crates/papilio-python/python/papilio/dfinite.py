"""Linear recurrences, D-finite power series and factorials."""

from ._core import Sequence, Series, factorial, linear_recurrence

__all__ = ["Sequence", "Series", "factorial", "linear_recurrence"]
