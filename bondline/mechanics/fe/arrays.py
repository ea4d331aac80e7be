"""Array types, and the order of stress components."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

XX, YY, ZZ, XY, YZ, XZ = range(6)
AXES = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (0, 2))
"""The pair of axes of each component."""


def components(tensor: Array) -> Array:
    rows, columns = zip(*AXES, strict=True)
    return tensor[..., rows, columns]
