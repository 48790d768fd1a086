"""The checksum of checksum.jtp."""

from collections.abc import Callable

ALPHABET = ' <>/td0123456789abcefghijklmnopqrsuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ(){};.="@_'


def print_checksum(rounds: int, render: Callable[[int], str]) -> None:
    total = digest = 0
    for round_ in range(rounds):
        text = render(round_)
        total += len(text)
        for character in text[:: 1 if round_ == rounds - 1 else 20011]:
            digest = (digest * 31 + ALPHABET.find(character) + 1) % 1000003
    print(total, digest)
