"""The peer of bench/masks.ts: `make` turns raw cells into a stack, `transform` is the timed job, `compare` checks ours."""
import sys

import numpy as np
import tifffile

job, first, second = sys.argv[1:]
if job == "make":
    cells = np.fromfile(first, np.uint16)
    tifffile.imwrite(second, cells.reshape(3 * [round(cells.size ** (1 / 3))]), imagej=True, metadata={"axes": "ZYX"})
elif job == "transform":
    from scipy import ndimage

    tifffile.imwrite(second, ndimage.distance_transform_edt(tifffile.imread(first) == 0).astype(np.float32))
else:
    assert np.array_equal(tifffile.imread(first), tifffile.imread(second)), "the distances differ"
