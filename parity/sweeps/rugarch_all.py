"""Every variance model that needs nothing but returns, with all ten distributions."""

from functools import partial

from parity.examples import FORMS, PLAIN_MODELS
from parity.sweeps import rugarch

PACKAGE = rugarch.PACKAGE

draw = partial(rugarch.draw, models=PLAIN_MODELS, distributions=list(FORMS))
run = rugarch.run
