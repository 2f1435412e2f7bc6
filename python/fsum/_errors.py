"""The exceptions. Each names the package as its module, which a traceback shows."""


class LimitError(RuntimeError):
    """A limit on size, time or memory was reached. That says nothing about the answer.

    >>> with limits(max_terms=10):
    ...     L(20) * L(20)
    Traceback (most recent call last):
    fsum.LimitError: this needs more than the limit of 10 terms (max_terms moves it)
    """

    __module__ = "fsum"


class ParseError(ValueError):
    """A text or a file cannot be read.

    >>> System("C3 + C0")
    Traceback (most recent call last):
    fsum.ParseError: column 6: a length is at least 1; the empty system is 0 (at 'C0')
    """

    __module__ = "fsum"


class UnsupportedError(NotImplementedError, ValueError):
    """The question makes sense, and there is no method for it.

    >>> C(6).over("F2").factor()
    Traceback (most recent call last):
    fsum.UnsupportedError: only a sum over N can be factored, and this one is over F2
    """

    __module__ = "fsum"
