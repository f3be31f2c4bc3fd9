"""What a SciPy user would write to put a table onto a grid: griddata.py TABLE SIDE OUTPUT."""
import sys

import numpy as np
from scipy.interpolate import griddata

table = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
side = int(sys.argv[2])
x, y = (low + (np.arange(side) + 0.5) * (high - low) / side for low, high in zip(table[:, :2].min(0), table[:, :2].max(0)))
np.save(sys.argv[3], griddata(table[:, :2], table[:, 2], tuple(np.meshgrid(x, y)), method="nearest"))
