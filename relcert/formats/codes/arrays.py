"""Reading check matrices from the files of NumPy and SciPy."""

import re
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from relcert.errors import InputError

from .checks import CheckFile, Checks, whole

LARGEST_ARCHIVE = 1_000_000_000  # bytes, unpacked

_X_NAME, _Z_NAME = re.compile("(?i)(h|pcm)_?x|x"), re.compile("(?i)(h|pcm)_?z|z")
_DERIVED = re.compile("(?i)l_?[xz]|[nkd]|name")  # arrays that the checks determine


def read_arrays(path: Path) -> CheckFile:
    try:
        loaded = np.load(path, allow_pickle=False, mmap_mode="r")
        if isinstance(loaded, np.ndarray):
            return CheckFile([Checks.of_array(loaded)])
        with loaded:
            if sum(member.file_size for member in loaded.zip.infolist()) > LARGEST_ARCHIVE:
                raise InputError(f"it unpacks to more than the limit of {LARGEST_ARCHIVE:,} bytes")
            arrays = {key: np.asarray(array) for key, array in loaded.items()}
        if {"format", "shape", "data"} <= set(arrays):
            return CheckFile([_sparse(arrays)])
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except (ValueError, TypeError, LookupError, EOFError, MemoryError, zipfile.BadZipFile, zlib.error):
        raise InputError("it is not a file of numeric arrays, as NumPy or SciPy saves them") from None
    unused = sorted(filter(_DERIVED.fullmatch, arrays))
    names = sorted(set(arrays) - set(unused), key=lambda name: bool(_Z_NAME.fullmatch(name)))
    if len(names) != 1 and not (
        len(names) == 2 and _X_NAME.fullmatch(names[0]) and _Z_NAME.fullmatch(names[1])
    ):
        raise InputError(
            f"it has the arrays {', '.join(arrays)}", hint="expected one matrix, or `hx` and `hz`"
        )
    return CheckFile([Checks.of_array(arrays[name]) for name in names], unused=unused)


def _sparse(arrays: dict[str, Any]) -> Checks:
    """As scipy.sparse.save_npz writes them."""
    layout, (height, width) = arrays["format"].astype(str).item(), whole(arrays["shape"])
    if layout == "coo":
        rows, columns = map(whole, arrays["coords"] if "coords" in arrays else (arrays["row"], arrays["col"]))
    elif layout in ("csr", "csc"):
        lengths = np.diff(arrays["indptr"])
        if lengths.sum() != len(arrays["indices"]):
            raise ValueError
        outer, inner = whole(np.repeat(np.arange(len(lengths)), lengths)), whole(arrays["indices"])
        rows, columns = (outer, inner) if layout == "csr" else (inner, outer)
    else:
        raise InputError(f"the sparse format {layout} is not read", hint="save it as csr, csc or coo")
    return Checks.of_entries(height, width, zip(rows, columns, whole(arrays["data"]), strict=True))
