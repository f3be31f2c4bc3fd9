"""The other side of bench/labelling-peers.ts. Each line of input asks for one timed run."""
import json
import sys
import time

import numpy as np
from scipy import ndimage, spatial


def prepare(peer, size, path, spacing=None, metric="l2", order=1, indices=False):
    shape = size[::-1]
    if peer == "cKDTree":
        sites = np.fromfile(path).reshape(-1, len(size))
        # The peer is not charged for making its list of grid points.
        points = np.ascontiguousarray(np.indices(shape, dtype=float).reshape(len(size), -1)[::-1].T)
        power = {"l1": 1, "l2": 2, "linf": np.inf}[metric]
        return lambda: spatial.cKDTree(sites).query(points, k=order, p=power, workers=2)[0]
    background = (np.fromfile(path, np.uint8).reshape(shape) == 0).astype(np.uint8)
    if peer == "distanceTransform":
        import cv2

        return lambda: cv2.distanceTransform(background, cv2.DIST_L2, cv2.DIST_MASK_PRECISE)
    if peer == "distance_transform_cdt":
        return lambda: ndimage.distance_transform_cdt(background, {"l1": "taxicab", "linf": "chessboard"}[metric])
    sampling = spacing and spacing[::-1]
    return lambda: ndimage.distance_transform_edt(background, sampling, not indices, indices)


def mean_distance(job, result):
    if job["peer"] == "distance_transform_edt" and job.get("indices"):
        result = np.sqrt(((result - np.indices(result.shape[1:])) ** 2).sum(axis=0))
    return float(result.mean(dtype=float))


asked = run = None
for line in sys.stdin:
    serial, job = json.loads(line)
    if serial != asked:
        asked, run = serial, prepare(**job)
    started = time.perf_counter()
    result = run()
    milliseconds = (time.perf_counter() - started) * 1000
    print(json.dumps({"milliseconds": milliseconds, "meanDistance": mean_distance(job, result)}), flush=True)
