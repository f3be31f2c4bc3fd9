"""Counts the cells where two grids of a table differ, and those among them that are no tie: ties.py TABLE FIRST SECOND."""
import sys

import numpy as np
from scipy.spatial import cKDTree

table = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
first, second = np.load(sys.argv[2]), np.load(sys.argv[3])
low, high = table[:, :2].min(0), table[:, :2].max(0)
centres = low + (np.argwhere(first != second)[:, ::-1] + 0.5) * (high - low) / len(first)
distances = cKDTree(table[:, :2]).query(centres, k=2)[0]
print(len(centres), np.count_nonzero(distances[:, 1] - distances[:, 0] > 1e-12))
