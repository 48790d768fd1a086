"""Sends messages to accounts of two kinds, one of which overrides a method that the other calls."""

import sys


class Account:
    def __init__(self) -> None:
        self.balance = 0
        self.amount = 0

    def fee(self) -> int:
        return 1

    def deposit(self) -> int:
        self.balance = (self.balance + self.amount - self.fee()) % 1000003
        return self.balance


class Premium(Account):
    def fee(self) -> int:
        return self.amount % 3


def main(size: int) -> None:
    accounts = [Account(), Premium(), Account(), Premium()]
    total = 0
    for turn in range(1, size + 1):
        for each in accounts:
            each.amount = turn + 5
            total += each.deposit()
    print(total)


main(int(sys.argv[1]))
