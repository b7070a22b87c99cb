"""Number neighbours close together, so that large networks suit the processor's cache."""

from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from kmcds.core.graph import Network

_FITS_IN_CACHE = 10_000


def localised(net: Network) -> Network:
    """The same network, perhaps renumbered. Its labels are the old indices."""
    if net.n <= _FITS_IN_CACHE or net.degree.max() > _FITS_IN_CACHE:  # Hubs slow the ordering.
        return replace(net, labels=range(net.n), pos=None)
    order = reverse_cuthill_mckee(net.matrix, symmetric_mode=True)
    matrix = net.matrix[order][:, order]
    matrix.sort_indices()
    indptr, indices = matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32)
    return Network(indptr, indices, net.weight[order], order.tolist(), **net.roles_in(order))
