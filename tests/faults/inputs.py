"""Inputs that are short to write and ruinous to take at their word."""

import io
import zipfile

from openpyxl import Workbook


def klee_minty(dimension):
    """Dantzig's rule visits all 2^dimension vertices."""
    span = range(1, dimension + 1)
    rows = [
        " + ".join([*(f"{2 ** (i - j + 1)} x{j}" for j in range(1, i)), f"x{i}"]) + f" <= {5**i}"
        for i in span
    ]
    return "\n".join(["max " + " + ".join(f"{2 ** (dimension - j)} x{j}" for j in span), *rows])


def zip_bomb():
    """A sound workbook whose sheet unpacks to 200 MB."""
    sound, bomb = io.BytesIO(), io.BytesIO()
    Workbook().save(sound)
    with (
        zipfile.ZipFile(sound) as parts,
        zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed,
    ):
        for name in parts.namelist():
            with packed.open(name, "w") as part:
                part.write(parts.read(name))
                for _ in range(200 if name.endswith("sheet1.xml") else 0):
                    part.write(b" " * 1_000_000)
    return bomb.getvalue()
