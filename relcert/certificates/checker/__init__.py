"""The trusted part of relcert: replays certificates with the standard library alone.

    shapes    refusing data of the wrong form
    proof     what a certificate has established so far, and the limits on its size
    table     every rule and every kind of statement
    claims    comparing a claim with the value that was established
    verify    the replay of one certificate; the only place that returns success
    files     reading certificates, and finding those that they cite

Each subpackage holds the rules of one domain.
"""

from .files import Folder
from .proof import Limits
from .shapes import LimitExceeded, Rejected
from .verify import FORMAT, Verdict, verify

__all__ = ["FORMAT", "Folder", "LimitExceeded", "Limits", "Rejected", "Verdict", "verify"]
