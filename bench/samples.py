"""Files of each format that has a parser of our own, for measuring how reading grows with size."""
import math
import pathlib

import measure


def write_all(folder: pathlib.Path, scale: int) -> list[pathlib.Path]:
    """Each is about `scale` times as large as at scale 1."""
    smooth, side = measure.ROOT / "bench/smooth.svg", round(1200 * math.sqrt(scale))
    files = [measure.convert(smooth, folder / f"x{scale}.{extension}", side) for extension in ("png", "pbm", "csv")]
    rows = measure.read_rows(files[-1])

    header = f"{{'descr': '|u1', 'fortran_order': False, 'shape': ({len(rows)}, {side}), }}\n".encode()
    files.append(folder / f"x{scale}.npy")
    files[-1].write_bytes(b"\x93NUMPY\1\0" + len(header).to_bytes(2, "little") + header + b"".join(map(bytes, rows)))

    count = 4000 * scale  # lines, in a grid of squares
    corners = [(0, 0), (0.7, 0), (0.7, 0.7), (0, 0.7), (0, 0)]
    lines = (f"0\nLINE\n10\n{i % 100 + x0}\n20\n{i // 100 + y0}\n11\n{i % 100 + x1}\n21\n{i // 100 + y1}\n"
             for i in range(count // 4) for (x0, y0), (x1, y1) in zip(corners, corners[1:]))
    files.append(folder / f"x{scale}.dxf")
    files[-1].write_text("0\nSECTION\n2\nENTITIES\n" + "".join(lines) + "0\nENDSEC\n0\nEOF\n")

    files.append(folder / f"x{scale}.rbprun")
    measure.solve(measure.convert(smooth, folder / "run.png", round(150 * math.sqrt(scale))), 5, "--grid", "pixels",
                  "-o", files[-1])
    return files
