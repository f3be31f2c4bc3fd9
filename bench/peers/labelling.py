"""The peers of bench/labelling.ts. Each line of input asks for one timed run, and gets its milliseconds back."""
import json
import sys
import time

import numpy as np
from scipy import ndimage, spatial


def prepare(peer, size, path):
    shape = size[::-1]
    if peer == "cKDTree":
        sites = np.fromfile(path).reshape(-1, len(size))
        # The peer is not charged for making its list of grid points.
        points = np.ascontiguousarray(np.indices(shape, dtype=float).reshape(len(size), -1)[::-1].T)
        return lambda: spatial.cKDTree(sites).query(points, workers=2)[0]
    background = (np.fromfile(path, np.uint8).reshape(shape) == 0).astype(np.uint8)
    if peer == "distanceTransform":
        import cv2

        return lambda: cv2.distanceTransform(background, cv2.DIST_L2, cv2.DIST_MASK_PRECISE)
    return lambda: ndimage.distance_transform_edt(background, return_distances=False, return_indices=True)


def mean_distance(peer, result):
    if peer == "distance_transform_edt":
        result = np.sqrt(((result - np.indices(result.shape[1:])) ** 2).sum(axis=0))
    return float(result.mean(dtype=float))


asked = run = None
for line in sys.stdin:
    job = json.loads(line)
    if job != asked:
        asked, run = job, prepare(**job)
    started = time.perf_counter()
    result = run()
    milliseconds = (time.perf_counter() - started) * 1000
    print(json.dumps({"milliseconds": milliseconds, "meanDistance": mean_distance(job["peer"], result)}), flush=True)
