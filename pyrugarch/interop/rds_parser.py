"""rdata's parsers, taught the parts of R's format that they do not know."""

import bz2
import gzip
import lzma
import re
import sys
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
from rdata.parser import DEFAULT_ALTREP_MAP, RObject
from rdata.parser._ascii import ParserASCII
from rdata.parser._binary import ParserBinary
from rdata.parser._parser import (
    BYTECODE_SPECIAL_SET,
    Parser,
    parse_r_object_info,
    wrap_constructor,
)
from rdata.parser._xdr import ParserXDR

# The codes of R's types.
_NULL, _RAW, _WEAK_REFERENCE = 254, 24, 23
_LIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES = 239, 240
_PERSISTENT, _PACKAGE, _NAMESPACE, _BASE_NAMESPACE, _UNBOUND = 247, 248, 249, 250, 252
# A function or formula brings its environment along, and with it anything at all. We read none of
# that, so a type that rdata lacks can pass for one that is laid out in the same way.
_STAND_INS = {
    _BASE_NAMESPACE: _NULL,
    _UNBOUND: _NULL,
    _PACKAGE: _NAMESPACE,
    _PERSISTENT: _NAMESPACE,
}
_BYTECODE_TYPES = {kind.value for kind in BYTECODE_SPECIAL_SET}

_ESCAPE = re.compile(rb"\\([0-7]{3}|.)")
_ESCAPED_LETTERS = bytes.maketrans(b"abtnvfr", b"\a\b\t\n\v\f\r")


class _LenientParser(Parser):
    _peeked: int | None = None

    def parse_int(self) -> int:
        peeked, self._peeked = self._peeked, None
        return super().parse_int() if peeked is None else peeked

    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: Any = None
    ) -> RObject:
        if info_int == _LIST_WITH_ATTRIBUTES:
            info_int = _CALL_WITH_ATTRIBUTES
        if info_int not in _BYTECODE_TYPES:
            flags = self.parse_int()
            if flags & 0xFF in (_RAW, _WEAK_REFERENCE):
                return self._skip_object(flags, reference_list)
            self._peeked = _STAND_INS.get(flags, flags)
        return super().parse_R_object(reference_list, bytecode_rep_list, info_int)

    def _skip_object(self, flags: int, references: list[RObject] | None) -> RObject:
        node = RObject(parse_r_object_info(flags), None, None)
        if flags & 0xFF == _RAW:
            self._skip_bytes(self.parse_int())
        elif references is not None:
            references.append(node)
        if node.info.attributes:
            node.attributes = self.parse_R_object(references)
        return node

    def _skip_bytes(self, count: int) -> None:
        self.parse_string(count)


class _XdrParser(_LenientParser, ParserXDR):
    pass


class _BinaryParser(_LenientParser, ParserBinary):
    pass


class _AsciiParser(_LenientParser, ParserASCII):
    """With `ascii=NA`, R writes its numbers in hexadecimal."""

    def parse_double_array(self) -> np.ndarray:
        return np.array([_number(self._readline()) for _ in range(self.parse_int())], float)

    def parse_complex_array(self) -> np.ndarray:
        parts = [_number(self._readline()) for _ in range(2 * self.parse_int())]
        return np.array(parts, float).view(complex)

    def parse_string(self, length: int) -> bytes:
        text = _ESCAPE.sub(_unescaped, self._readline().encode())
        if len(text) != length:
            raise ValueError("a string of the wrong length")
        return text

    def _readline(self) -> str:
        line = self.file.readline()
        if not line.endswith("\n"):
            raise EOFError
        return line[:-1]

    def _skip_bytes(self, count: int) -> None:
        for _ in range(count):
            self._readline()


def _number(text: str) -> float:
    return np.nan if text == "NA" else float.fromhex(text) if "x" in text else float(text)


def _unescaped(escape: re.Match[bytes]) -> bytes:
    code = escape[1]
    return bytes([int(code, 8)]) if len(code) == 3 else code.translate(_ESCAPED_LETTERS)


def _unpack_zstd(content: bytes) -> bytes:
    if sys.version_info >= (3, 14):
        from compression import zstd
    else:
        from backports import zstd
    return zstd.decompress(content)


_UNPACKERS: dict[bytes, Callable[[bytes], bytes]] = {
    b"\x1f\x8b": gzip.decompress,
    b"BZh": bz2.decompress,
    b"\xfd7zXZ": lzma.decompress,
    b"]\x00\x00": lzma.decompress,
    b"\x28\xb5\x2f\xfd": _unpack_zstd,
}
_PARSERS: dict[bytes, type[_XdrParser | _BinaryParser | _AsciiParser]] = {
    b"X\n": _XdrParser,
    b"B\n": _BinaryParser,
    b"A\n": _AsciiParser,
    b"A\r\n": _AsciiParser,
}


def _skip_altrep(state: RObject) -> tuple[Any, None]:
    """Only the package that made a compact vector can expand it. Fits hold none of those."""
    return parse_r_object_info(_NULL), None


def parse(content: bytes) -> RObject:
    for magic, unpack in _UNPACKERS.items():
        content = unpack(content) if content.startswith(magic) else content
    expanders = defaultdict(
        lambda: _skip_altrep, {**DEFAULT_ALTREP_MAP, b"wrap_list": wrap_constructor}
    )
    for magic, kind in _PARSERS.items():
        if content.startswith(magic):
            body = memoryview(content)[len(magic) :]
            parser = kind(body, expand_altrep=True, altrep_constructor_dict=expanders)
            parsed = parser.parse_all()
            parser.check_complete()
            return parsed.object
    raise ValueError("unknown format")
