"""R's `show`."""

from pyrugarch._rlang.usage import with_usage


@with_usage
def show(object: object) -> None:
    """Print a spec or result as R prints it. Python's `print` does the same.

    Parameters
    ----------
    object : spec or result
        What to print.

    Returns
    -------
    None
        The text is printed.

    Examples
    --------
    {examples: import}
    >>> show(multispec([ugarchspec()] * 2))  # doctest: +ELLIPSIS, +NORMALIZE_WHITESPACE
    <BLANKLINE>
    *---...Multiple Specifications : 2...
    """
    print(object)
