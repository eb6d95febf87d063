"""Every rule and every kind of statement that the checker knows."""

import importlib
import pkgutil
from pathlib import Path

from .proof import Rule, Statement

DOMAINS = [
    importlib.import_module(f".{module.name}", __package__)
    for module in pkgutil.iter_modules([str(Path(__file__).parent)])
    if module.ispkg
]

RULES: dict[str, Rule] = {name: rule for domain in DOMAINS for name, rule in domain.RULES.items()}
STATEMENTS: dict[str, Statement] = {
    query: statement for domain in DOMAINS for query, statement in domain.STATEMENTS.items()
}
