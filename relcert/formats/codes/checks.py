"""Check matrices as plain data, and the codes that they make."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from relcert.algebra.codes import LARGEST_FINITE_CODE, Code, Row, first_clash
from relcert.errors import InputError


@dataclass(frozen=True)
class Checks:
    rows: list[Row]
    width: int
    modulus: int = 0  # 0 where the source does not say
    phases: list[int] | None = None  # of Pauli strings
    has_both_halves: bool = False  # the source says that its rows are [X | Z]

    @classmethod
    def of(cls, rows: Iterable[Iterable[int]], width: int, modulus: int = 0) -> "Checks":
        return cls(
            [{column: entry for column, entry in enumerate(row) if entry} for row in rows], width, modulus
        )

    @classmethod
    def of_entries(cls, height: int, width: int, entries: Iterable[tuple[int, int, int]]) -> "Checks":
        """From (row, column, entry), of which those in one place add up."""
        if not (0 <= height <= LARGEST_FINITE_CODE and 0 < width <= 2 * LARGEST_FINITE_CODE):
            raise InputError(f"a check matrix of {height:,} x {width:,} is empty or too large")
        rows: list[Row] = [{} for _ in range(height)]
        for row, column, entry in entries:
            if not (0 <= row < height and 0 <= column < width):
                raise InputError(f"an entry lies outside the {height} x {width} matrix")
            rows[row][column] = rows[row].get(column, 0) + entry
        return cls(rows, width)

    @classmethod
    def of_array(cls, array: Any) -> "Checks":
        """A list of rows, a NumPy array or a SciPy sparse matrix, whose entries are whole numbers."""
        import numpy as np

        if hasattr(array, "tocoo"):
            sparse = array.tocoo()
            return cls.of_entries(
                sparse.shape[0],
                sparse.shape[1],
                zip(*map(whole, (sparse.row, sparse.col, sparse.data)), strict=True),
            )
        try:
            dense = np.asarray(array)
            height, width = dense.shape
        except ValueError:
            raise InputError("a check matrix is a list of rows of one length") from None
        rows, columns = np.nonzero(dense)
        return cls.of_entries(
            height, width, zip(*map(whole, (rows, columns, dense[rows, columns])), strict=True)
        )


@dataclass(frozen=True)
class CheckFile:
    parts: list[Checks]
    stated: dict[str, int] = field(default_factory=dict)  # k and d, as the file claims them
    unused: list[str] = field(default_factory=list)  # what else it holds


def whole(array: Any) -> list[int]:
    entries = array.tolist()
    if array.ndim != 1 or not all(
        isinstance(x, int) or (isinstance(x, float) and x.is_integer()) for x in entries
    ):
        raise InputError("the entries of a check matrix are whole numbers")
    return list(map(int, entries))


def assembled(name: str, parts: Sequence[Checks], modulus: int = 0) -> Code:
    """Two parts are the X and Z checks of a CSS code, and one is [X | Z]. The modulus is 2 by default."""
    moduli = {modulus, *(part.modulus for part in parts)} - {0}
    if len(moduli) > 1:
        raise InputError(f"the dimension of a qudit is given as {' and as '.join(map(str, sorted(moduli)))}")
    if not moduli and any(
        entry not in (0, 1) for part in parts for row in part.rows for entry in row.values()
    ):
        hint = "give the dimension of a qudit, as in css_code(HX, HZ, d = 3)"
        raise InputError("a check matrix has entries other than 0 and 1", hint=hint)
    if len(parts) > 2:
        raise InputError("a CSS code has two check matrices, and one of these files already holds both")
    if len(parts) == 2 and any(part.has_both_halves for part in parts):
        message = "one of these files holds whole Pauli operators, and so is not the X or the Z checks"
        raise InputError(message, hint="put all the stabilizers in one file")
    qudits, rows = parts[0].width, parts[0].rows
    two_files = "one matrix is read as [X | Z]; for a CSS code, give the X checks and then the Z checks"
    if len(parts) == 2:
        if parts[1].width != qudits:
            raise InputError(f"the X checks are on {qudits} qudits, and the Z checks on {parts[1].width}")
        rows = rows + [{qudits + column: entry for column, entry in row.items()} for row in parts[1].rows]
    elif qudits % 2:
        raise InputError(f"this check matrix has {qudits} columns, an odd number", hint=two_files)
    else:
        qudits //= 2
    code = Code.finite(
        name, max(moduli, default=2), qudits, rows, parts[0].phases if len(parts) == 1 else None
    )
    if clash := first_clash(code):
        later, earlier = clash
        if len(parts) == 1:
            raise InputError(f"the checks {earlier + 1} and {later + 1} do not commute", hint=two_files)
        raise InputError(
            f"the X check {earlier + 1} and the Z check {later + 1 - len(parts[0].rows)} do not commute"
        )
    return code
