"""Linear recurrences, D-finite power series and factorials."""

from ._core import Sequence, Series, expand, factorial, linear_recurrence

__all__ = ["Sequence", "Series", "expand", "factorial", "linear_recurrence"]
