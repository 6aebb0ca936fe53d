"""The hardest mix: each submodel of fGARCH as often as any other model of returns alone."""

from functools import partial

from parity.examples import FORMS, PLAIN_MODELS
from parity.sweeps import rugarch

PACKAGE = rugarch.PACKAGE

draw = partial(rugarch.draw, models=PLAIN_MODELS, distributions=list(FORMS))
run = rugarch.run
