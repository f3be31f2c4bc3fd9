"""What a SciPy user would write to put a table onto a grid: griddata.py TABLE SIDE nearest|linear|idw OUTPUT."""
import sys

import numpy as np

path, side, method, output = sys.argv[1], int(sys.argv[2]), sys.argv[3], sys.argv[4]
table = np.loadtxt(path, delimiter=",", skiprows=1)
points, values = table[:, :2], table[:, 2]
x, y = (low + (np.arange(side) + 0.5) * (high - low) / side for low, high in zip(points.min(0), points.max(0)))
cells = np.stack(np.meshgrid(x, y), axis=-1)
if method == "idw":
    from scipy.spatial import cKDTree

    distances, nearest = cKDTree(points).query(cells, k=8, workers=-1)
    weights = 1 / np.maximum(distances, 1e-150) ** 2
    grid = (weights * values[nearest]).sum(-1) / weights.sum(-1)
else:
    from scipy.interpolate import griddata

    grid = griddata(points, values, cells, method=method)
np.save(output, grid)
