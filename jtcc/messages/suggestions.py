"""Finds the name that was probably meant."""

from collections.abc import Iterable

SIMILAR_ENOUGH = 0.7


def closest(name: str, candidates: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_letters = {candidate.lower(): candidate for candidate in sorted(candidates) if candidate != name}
    close = get_close_matches(name.lower(), by_letters, 1, SIMILAR_ENOUGH)
    close = close or [text for text in by_letters if len(text) > 2 and sorted(text) == sorted(name.lower())]
    return by_letters[close[0]] if close else None


def did_you_mean(name: str, candidates: Iterable[str]) -> str | None:
    return f"did you mean `{close}`?" if (close := closest(name, candidates)) else None
