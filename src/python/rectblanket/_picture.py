"""A blanket over its mask, for notebooks."""
import base64
import html
import struct
import zlib

import numpy as np
from numpy.typing import NDArray

SIDE = 360
COLOURS = ["#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8e6bbf"]


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def _png(bits: NDArray[np.uint8], width: int) -> bytes:
    """A grey shape on white, from rows of packed bits."""
    return (b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", struct.pack(">IIBBBBB", width, len(bits), 1, 3, 0, 0, 0))
            + _chunk(b"PLTE", bytes.fromhex("ffffff 9aa0a6"))
            + _chunk(b"IDAT", zlib.compress(np.pad(bits, ((0, 0), (1, 0))).tobytes())) + _chunk(b"IEND", b""))


def svg(bits: NDArray[np.uint8], width: int, rectangles: NDArray[np.intc], caption: str) -> str:
    scale = SIDE / max(width, len(bits))
    size, bottom = f'width="{width * scale:g}" height="{len(bits) * scale:g}"', len(bits) * scale + 26
    shapes = "".join(f'<rect x="{x:g}" y="{y:g}" width="{w:g}" height="{h:g}" fill="{COLOURS[i % len(COLOURS)]}"/>'
                     for i, (x, y, w, h) in enumerate(rectangles * scale))
    # The outlines come last, so that no fill hides one where rectangles overlap.
    outlines = "".join(f'<path d="M{x:g} {y:g}h{w:g}v{h:g}h{-w:g}z"/>' for x, y, w, h in rectangles * scale)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'width="{SIDE + 2}" height="{bottom + 2:g}"><path d="M0 0H{SIDE + 2}V{bottom + 2:g}H0z" fill="#fff"/>'
            f'<g transform="translate(1 1)"><image {size} image-rendering="optimizeSpeed" '
            f'style="image-rendering:pixelated" '
            f'xlink:href="data:image/png;base64,{base64.b64encode(_png(bits, width)).decode()}"/>'
            f'<g fill-opacity="0.5" stroke="none">{shapes}</g><g fill="none" stroke="#222">{outlines}</g>'
            f'<text y="{bottom - 7:g}" font-family="sans-serif" font-size="14">{html.escape(caption)}</text></g></svg>')
