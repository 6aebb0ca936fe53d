"""The R packages whose data are not shipped, and the files that they publish."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Release:
    """One version of a package on CRAN, with the SHA-256 of each data set's `.rda` file."""

    package: str
    version: str
    checksums: Mapping[str, str]


RELEASES = (
    Release(
        "rugarch",
        "1.5-6",
        {
            "dmbp": "aacfce158d85dafea16059daeca855c90e499eb21ccdae3f5c413dc52da341f0",
            "sp500ret": "10a540d475682b9760ab543e910bd335fabf2091da5c543de53b79e26548b5ff",
            "dji30ret": "f49986ad1f8225d53707bed9545d5734045a6e8063e85ecdc5b5b46f79b3d19d",
            "spyreal": "4e2a6e68ef015c2291ef12d26398410bfb25ef2125698bffc87389c050272e5b",
        },
    ),
    Release(
        "rmgarch",
        "1.4-2",
        {"dji30retw": "59f41cd8761a1b4c2fbe2f718e5339fbf6336b9da018e09bf24108c597b8b161"},
    ),
)
