"""Counts the cells where two grids of a table differ, and those among them that are no tie: ties.py TABLE METHOD FIRST SECOND.

For linear, a tie is a triangle with a fourth sample on its circle, be that a repeat of a corner.
"""
import sys

import numpy as np
from scipy.spatial import Delaunay, cKDTree

points = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)[:, :2]
first, second = np.load(sys.argv[3]), np.load(sys.argv[4])
low, high = points.min(0), points.max(0)
different = np.argwhere(~np.isclose(first, second, rtol=0, atol=1e-6, equal_nan=True))
centres = low + (different[:, ::-1] + 0.5) * (high - low) / len(first)
count = 2
if sys.argv[2] == "linear":
    mesh = Delaunay(points)
    corners = points[mesh.simplices[mesh.find_simplex(centres)]]
    sides = corners[:, 1:] - corners[:, :1]
    centres = corners[:, 0] + np.linalg.solve(2 * sides, (sides**2).sum(-1)[..., None])[..., 0]
    count = 4
distances = cKDTree(points).query(centres, k=count)[0]
print(len(centres), np.count_nonzero(distances[:, -1] - distances[:, 0] > (1e-12 if count == 2 else 1e-8)))
