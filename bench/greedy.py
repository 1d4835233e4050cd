"""pyFAI's greedy rectangles inside a mask. It is a program of its own, so that its memory is measured like rbp's.

    greedy.py MASK.pbm [K]

prints the seconds of the search alone, the number of rectangles, and the pixels left uncovered. Without K it tiles.
"""
import importlib
import pathlib
import sys
import time


def main() -> None:
    numpy, search = map(importlib.import_module, ["numpy", "pyFAI.ext.dynamic_rectangle"])  # neither has to be typed
    _, _, size, bits = pathlib.Path(sys.argv[1]).read_bytes().split(b"\n", 3)
    width, height = map(int, size.split())
    mask = numpy.unpackbits(numpy.frombuffer(bits, "uint8").reshape(height, -1), axis=1)[:, :width].astype("int8")
    shape_pixels, rectangles = int(mask.sum()), []
    start = time.perf_counter()
    if len(sys.argv) == 2:
        rectangles = search.decompose_mask(mask, overlap=False)
    else:  # the first K steps of decompose_mask
        for _ in range(int(sys.argv[2])):
            rectangles.append(found := search.get_largest_rectangle(mask))
            mask[found.row:found.row + found.height, found.col:found.col + found.width] = 0
    print(time.perf_counter() - start, len(rectangles), shape_pixels - sum(found.area for found in rectangles))


if __name__ == "__main__":
    main()
