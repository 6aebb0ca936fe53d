"""Complex arithmetic for kernels, on pairs of a real and an imaginary part."""

from typing import TypeAlias

from pyrugarch._support.jit import inlined

Complex: TypeAlias = tuple[float, float]


@inlined
def plus(a: Complex, b: Complex) -> Complex:
    return a[0] + b[0], a[1] + b[1]


@inlined
def minus(a: Complex, b: Complex) -> Complex:
    return a[0] - b[0], a[1] - b[1]


@inlined
def times(a: Complex, b: Complex) -> Complex:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


@inlined
def over(a: Complex, b: Complex) -> Complex:
    """By Smith's (1962) method, which avoids overflow."""
    if abs(b[0]) >= abs(b[1]):
        ratio = b[1] / b[0]
        scale = b[0] + b[1] * ratio
        return (a[0] + a[1] * ratio) / scale, (a[1] - a[0] * ratio) / scale
    ratio = b[0] / b[1]
    scale = b[0] * ratio + b[1]
    return (a[0] * ratio + a[1]) / scale, (a[1] * ratio - a[0]) / scale


@inlined
def is_zero(a: Complex) -> bool:
    return a[0] == 0.0 and a[1] == 0.0
