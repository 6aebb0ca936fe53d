"""The words of the package's one random stream. Draw from it through `random.stream` alone."""

import numpy as np

STATE = np.zeros(625, dtype=np.int64)
