"""Best-first search for a way to reduce a cyclic word of syllables to 1."""

import heapq
from dataclasses import dataclass
from itertools import count

from relcert.budget import Search

from .forms import Form, Forms, Turn
from .relators import Relators, Replacement

# How many syllables longer than the shortest so far a word may be, and still be looked at.
DETOUR = 4


@dataclass(frozen=True, eq=False)
class State:
    """A form that is 1 if its parent is."""

    form: Form
    parent: "State | None" = None
    move: Turn | Replacement | None = None
    replacements: int = 0


def cyclically_reduced(forms: Forms, state: State) -> State:
    """Turns syllables from the front to the back as long as they cancel there."""
    while True:
        for position in forms.initial(state.form.syllables):
            turn = Turn((position,))
            form = forms.standard(turn.atoms(state.form))
            if len(form.syllables) < len(state.form.syllables):
                state = State(form, state, turn, state.replacements)
                break
        else:
            return state


def _replaced(forms: Forms, state: State, move: Replacement) -> State:
    turned = forms.pushed(move.turn.atoms(state.form)) if move.turn.positions else state.form
    form = forms.standard(move.atoms(forms, turned))
    return cyclically_reduced(forms, State(form, state, move, state.replacements + 1))


def shorten(relators: Relators, start: State, allowance: int) -> Search[State]:
    """The shortest word that this much work leads to. It has no syllables if the search succeeds."""
    forms, ticket = relators.forms, count()
    best = cyclically_reduced(forms, start)
    # A replacement that lengthens the word is carried out only when its turn comes.
    queue: list[tuple[int, int, int, State, Replacement | None]] = [(0, 0, next(ticket), best, None)]
    seen = {best.form.syllables}
    stop = relators.work + allowance
    while queue and best.form.syllables and relators.work < stop:
        expected, _, _, state, postponed = heapq.heappop(queue)
        if expected > len(best.form.syllables) + DETOUR:
            break
        length = len(state.form.syllables)
        for move in [postponed] if postponed else relators.replacements(state.form):
            if move.rule.growth > 0 and not postponed:
                entry = (length + move.rule.growth, state.replacements + 1, next(ticket), state, move)
                heapq.heappush(queue, entry)
                continue
            found = _replaced(forms, state, move)
            relators.work += 2 * length
            if found.form.syllables not in seen:
                seen.add(found.form.syllables)
                heapq.heappush(
                    queue, (len(found.form.syllables), found.replacements, next(ticket), found, None)
                )
                if len(found.form.syllables) < len(best.form.syllables):
                    best = found
                    heapq.heappush(queue, (length, state.replacements, next(ticket), state, None))
                    break
        yield from relators.pause(f"rewriting syllables: {len(best.form.syllables)} left")
    return best
