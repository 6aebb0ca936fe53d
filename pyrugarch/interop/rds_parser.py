"""rdata's parser, taught the one thing in R's fits that it does not know."""

import bz2
import gzip
import io
import lzma
from typing import Any

from rdata.parser import DEFAULT_ALTREP_MAP, RObject, parse_data
from rdata.parser._parser import parse_r_object_info
from rdata.parser._xdr import ParserXDR

_UNPACKERS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.decompress,
    b"BZh": bz2.decompress,
    b"\xfd7zXZ": lzma.decompress,
}
_BINARY = b"X\n"
# A fit whose model has no kappa holds base R's function of that name, and so its namespace.
_BASE_NAMESPACE, _GLOBAL_ENVIRONMENT = 250, 253


class _Parser(ParserXDR):
    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: Any = None
    ) -> RObject:
        if info_int is None:
            if self.parse_int() == _BASE_NAMESPACE:
                return RObject(parse_r_object_info(_GLOBAL_ENVIRONMENT), None, None)
            self.file.seek(-4, io.SEEK_CUR)
        return super().parse_R_object(reference_list, bytecode_rep_list, info_int)


def parse(content: bytes) -> RObject:
    for magic, unpack in _UNPACKERS.items():
        content = unpack(content) if content.startswith(magic) else content
    if content.startswith((b"A\n", b"A\r\n", b"B\n")):
        return parse_data(content, extension=".rds").object
    if not content.startswith(_BINARY):
        raise ValueError("unknown format")
    body = memoryview(content)[len(_BINARY) :]
    parser = _Parser(body, expand_altrep=True, altrep_constructor_dict=DEFAULT_ALTREP_MAP)
    parsed = parser.parse_all()
    parser.check_complete()
    return parsed.object
