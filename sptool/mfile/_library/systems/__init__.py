"""Linear systems as objects.

python-control simulates them, combines state spaces, and finds margins, root loci and controllers.
It is loaded only for that, since it takes over a second. The toolbox does what it does not do
right: its transfer functions take no complex coefficients, it keeps no zeros and poles, it has no
d2c, and its c2d loses the numerator of an ordinary 8th-order filter to rounding.
"""

from . import (  # noqa: F401 (each registers its functions)
    connections,
    controllers,
    frequency,
    making,
    roots,
    sampling,
    time,
)
