"""The types of the arguments that have fixed choices, for annotating your own variables.

>>> from typing import get_args
>>> get_args(StartMethod)
('unconditional', 'sample')
"""

from pyrugarch._support.choices import *  # noqa: F403
from pyrugarch._univariate.models.registry import ModelName as ModelName
