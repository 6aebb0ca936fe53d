"""R's `show`."""

from pyrugarch._rlang.usage import with_usage


@with_usage
def show(object: object) -> None:
    """Print a spec or result as R prints it, as R's `show`; `print` does the same.

    >>> from pyrugarch import multispec, ugarchspec
    >>> show(multispec([ugarchspec()] * 2))  # doctest: +ELLIPSIS, +NORMALIZE_WHITESPACE
    <BLANKLINE>
    *---...Multiple Specifications : 2...
    """
    print(object)
