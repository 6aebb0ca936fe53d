"""R's `show`."""


def show(object: object) -> None:
    """Print a spec or result as R prints it, as R's `show`; `print` does the same.

    >>> from pyrugarch import multispec, ugarchspec
    >>> show(multispec([ugarchspec()] * 2))  # doctest: +ELLIPSIS, +NORMALIZE_WHITESPACE
    <BLANKLINE>
    *---...Multiple Specifications : 2...
    """
    print(object)
