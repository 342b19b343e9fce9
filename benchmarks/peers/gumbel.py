"""Times scipy's Gumbel fit of a file of little-endian doubles."""

import sys
import time

try:
    import numpy
    import scipy
    from scipy.stats import gumbel_r
except ImportError:
    print("scipy is not installed")
    sys.exit(3)


def main(path: str) -> None:
    scores = numpy.fromfile(path, dtype="<f8")
    times: list[float] = []
    for _ in range(3):
        start = time.perf_counter()
        location, scale = gumbel_r.fit(scores)
        times.append(time.perf_counter() - start)
    print("version", scipy.__version__)
    print("seconds", min(times))
    print("mu", float(location))
    print("lambda", 1 / float(scale))


if __name__ == "__main__":
    main(sys.argv[1])
