"""The kinds of function in a generated application, each beside the same computation in Python.

A function takes `n`, from 1 to 20, and returns an integer that is not negative. `$k` is a constant
that differs in every copy, so no two are the same code. The kinds average nine lines.
"""

from collections.abc import Callable
from dataclasses import dataclass
from string import Template
from textwrap import dedent


@dataclass(frozen=True)
class Kind:
    name: str
    source: Template
    evaluate: Callable[[int, int], int]


def _kind(name: str, evaluate: Callable[[int, int], int], source: str) -> Kind:
    return Kind(name, Template(dedent(source).strip()), evaluate)


def _compound(n: int, k: int) -> int:
    balance = k + 0.5
    for _ in range(n):
        balance += balance * 0.03
        if balance > 1000.0:
            balance -= 12.5
    return int(balance * 100.0 + 0.5)


KINDS = (
    _kind(
        "weightedSum",
        lambda n, k: sum((i * k % 97) * (i + 1) for i in range(n)),
        """
        let $name = function(n) {
            let values = [];
            for (let i = 0; i < n; ++i) values.push(i * $k % 97);
            let sum = 0;
            for (let i = 0; i < values.length(); ++i) {
                sum += values[i] * (i + 1);
            }
            return sum;
        };
        """,
    ),
    _kind(
        "columnList",
        lambda n, k: len(f"select {', '.join(f'column_{i * k}' for i in range(n))} from table_{k}"),
        """
        let $name = function(n) {
            let query = 'select ';
            for (let i = 0; i < n; ++i) {
                if (i > 0) query += ', ';
                query += 'column_' + i * $k;
            }
            query += ' from table_$k';
            return query.length();
        };
        """,
    ),
    _kind(
        "invoiceTotal",
        lambda n, k: n * k + 14 + (5 if n * k + 14 < 500 else 0),
        """
        let $name = function(n) {
            let invoice = {lines: [{count: n, price: $k}, {count: 2, price: 7}], due$k: 0};
            foreach (line in invoice.lines) {
                invoice.due$k += line.count * line.price;
            }
            let shipping = invoice.due$k < 500 ? 5 : 0;
            return invoice.due$k + shipping;
        };
        """,
    ),
    _kind(
        "distinctTags",
        lambda n, k: len({i * k % 7 for i in range(n)}),
        """
        let $name = function(n) {
            let counts = {};
            for (let i = 0; i < n; ++i) {
                let tag = 'tag' + i * $k % 7;
                if (counts.contains(tag)) counts[tag] += 1;
                else let counts[tag] = 1;
            }
            return counts.keys().length();
        };
        """,
    ),
    _kind(
        "columnWidth",
        lambda n, k: (8, 8, k + n, 10)[(n + k) % 4],
        """
        let $name = function(n) {
            let types = ['long', 'double', 'text', 'date'];
            switch (types[(n + $k) % 4]) {
                case 'long':
                case 'double': return 8;
                case 'text': return $k + n;
                default: return 10;
            }
        };
        """,
    ),
    _kind(
        "compound",
        _compound,
        """
        let $name = function(n) {
            let balance = $k.5;
            for (let year = 0; year < n; ++year) {
                balance += balance * 0.03;
                if (balance > 1000.0) balance -= 12.5;
            }
            return (balance * 100.0).round();
        };
        """,
    ),
    _kind(
        "validate",
        lambda n, k: k + 9 if (n + k) % 3 == 0 else n * k,
        """
        let $name = function(n) {
            try {
                if ((n + $k) % 3 == 0) throw {code: $k, message: 'bad value'};
                return n * $k;
            } catch (error) {
                return error.code + error.message.length();
            }
        };
        """,
    ),
    _kind(
        "discounted",
        lambda n, k: sum(price - n for price in (k, k + 15, 40) if price > n),
        """
        let $name = function(n) {
            let discount = function(price) {
                return price > n ? price - n : 0;
            };
            let sum = 0;
            foreach (price in [$k, $k + 15, 40]) sum += discount(price);
            return sum;
        };
        """,
    ),
    _kind(
        "deposits",
        lambda n, k: k + n * (n + 1) // 2,
        """
        let $name = function(n) {
            let Account = {
                deposit: function(amount) {
                    this.balance += amount;
                }
            };
            let account = {prototype: Account, balance: $k};
            while (n > 0) account.deposit(n--);
            return account.balance;
        };
        """,
    ),
    _kind(
        "getterName",
        lambda n, k: len(f"getLine{k}Item{n}") + len(f"getLine{k}"),
        """
        let $name = function(n) {
            let column = 'order_line${k}_item' + n;
            let getter = 'get';
            foreach (part in column.split('_')) {
                if (part.startsWith('order')) continue;
                getter += part.toFirstUpper();
            }
            let position = getter.indexOf('Item');
            if (position < 0) return 0;
            return getter.length() + position;
        };
        """,
    ),
)
