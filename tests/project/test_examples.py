"""Runs the whole jobs in examples/, and gives what each one writes to its real consumer."""

import os
import shutil
import sqlite3
import sys
from contextlib import closing
from html.parser import HTMLParser
from pathlib import Path

import pytest
from support.harness import ROOT


def copy_example(workspace, name):
    shutil.copytree(ROOT / "examples" / name, workspace.folder, dirs_exist_ok=True)


def output_of(outcome):
    assert (outcome.code, outcome.err) == (0, ""), outcome.out
    return outcome.out


def edit(workspace, name, old, new):
    text = workspace.read(name)
    assert old in text
    workspace.write(name, text.replace(old, new))


def run_c(workspace, header, statements):
    workspace.write("main.c", f'#include "{header}"\n#include <stdio.h>\nint main(void) {{ {statements} }}\n')
    output_of(workspace.run("cc", "-std=c11", "-Wall", "-Wextra", "-pedantic", "main.c", "-o", "main"))
    return output_of(workspace.run("./main"))


def test_first_prints_a_c_enum(workspace):
    copy_example(workspace, "first")
    text = output_of(workspace.jtcc("--jit", "colours.jtp"))
    assert text == "enum Colour {\n    RED,\n    GREEN,\n    LIGHT_BLUE\n};\n"
    workspace.write("colours.h", text)
    assert run_c(workspace, "colours.h", 'enum Colour last = LIGHT_BLUE; printf("%d", last);') == "2"


@pytest.fixture
def shop(workspace):
    copy_example(workspace, "schema")
    output_of(workspace.jtcc("generate.jtp"))
    output_of(workspace.run("./generate", "shop.yaml", "out"))
    return workspace


def test_sqlite_enforces_the_schema(shop):
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript("PRAGMA foreign_keys = ON;" + shop.read("out/shop.sql"))
        database.execute("INSERT INTO customer (full_name) VALUES ('Ada')")
        database.execute("INSERT INTO purchase_order (customer_id) VALUES (1)")
        assert database.execute("SELECT * FROM customer").fetchall() == [(1, "Ada", "Côte d'Ivoire")]
        assert database.execute("SELECT * FROM purchase_order").fetchall() == [(1, 1, "new", 0.0)]
        database.execute("UPDATE purchase_order SET status = 'awaiting payment'")
        for change, constraint in [
            ("status = 'lost'", "CHECK"),
            ("customer_id = 2", "FOREIGN KEY"),
            ("total = NULL", "NOT NULL"),
        ]:
            with pytest.raises(sqlite3.IntegrityError, match=constraint):
                database.execute(f"UPDATE purchase_order SET {change}")


def test_structs_and_enum_names_compile(shop):
    statements = """
        Customer ada = {.id = 1, .full_name = "Ada"};
        PurchaseOrder order = {.customer_id = ada.id, .status = ORDER_STATUS_AWAITING_PAYMENT, .total = 2.5};
        printf("%s, %s, %.2f", ada.full_name, order_status_names[order.status], order.total);
    """
    assert run_c(shop, "out/shop.h", statements) == "Ada, awaiting payment, 2.50"


def test_header_keeps_a_helper_when_the_model_changes(shop):
    helper = "static const char *describe(OrderStatus status) { return order_status_names[status]; }\n"
    edit(shop, "out/shop.h", "// END KEEP", helper + "// END KEEP")
    output_of(shop.run("./generate", "shop.yaml", "out", env={"JT_CHECK": "1"}))
    edit(shop, "shop.yaml", "shipped]", "shipped, returned]")
    stale = shop.run("./generate", "shop.yaml", "out", env={"JT_CHECK": "1"})
    assert stale.code == 1 and "shop.h" in stale.err and "shop.sql" in stale.err
    output_of(shop.run("./generate", "shop.yaml", "out"))
    assert run_c(shop, "out/shop.h", "puts(describe(ORDER_STATUS_RETURNED));") == "returned\n"


def test_prototypes_have_the_types_that_the_registry_spells(workspace):
    copy_example(workspace, "prototypes")
    header = output_of(workspace.jtcc("--jit", "prototypes.jtp", "registry.xml"))
    assert "// Not described at registry.xml:17:5\nconst char *plotLastError(void);\n" in header
    workspace.write("plot.h", header)
    statements = """
        typedef int (*Line)(Plotter *, const float *, const PlotPoint *const *, unsigned long);
        printf("%d %d %d", _Generic(&plotLine, Line: 1), _Generic(plotOpen(""), Plotter *: 2), PLOT_CHANNELS);
    """
    assert run_c(workspace, "plot.h", statements) == "1 2 3"


def test_registers_lie_where_the_description_puts_them(workspace):
    copy_example(workspace, "registers")
    output_of(workspace.jtcc("--strict", "header.jtp"))
    output_of(workspace.run("./header", "device.svd", "device.h"))
    expected = {
        "&UART0_REGS->CONTROL": 0x40001000,
        "&UART1_REGS->RECEIVE": 0x40002010,
        "&UART1_REGS->SEND": 0x40002010,
        "&UART1_REGS->WAKE": 0x40002020,
        "&TIMER_REGS->COMPARE[3]": 0xE000000E,
        "&TIMER_REGS->PIN_B": 0xE0000028,
        "&TIMER_REGS->CHANNEL1_COUNT": 0xE0000054,
        "sizeof UART0_REGS->SEND": 1,
        "sizeof TIMER_REGS->COMPARE": 8,
        "_Generic(&UART0_REGS->RECEIVE, const volatile uint8_t *: 1)": 1,
        "UART0_CONTROL_ENABLE_Msk": 1,
        "UART0_CONTROL_PARITY_Msk": 0x30,
        "UART0_WAKE_RATE_Msk": 0xFFFF0000,
        "UART0_WAKE_RATE_Pos": 16,
    }
    printed = run_c(workspace, "device.h", "".join(f'printf("%zu ", (size_t){each});' for each in expected))
    assert dict(zip(expected, map(int, printed.split()), strict=True)) == expected

    edit(workspace, "device.svd", 'derivedFrom="UART0"', 'derivedFrom="UART9"')
    refused = workspace.run("./header", "device.svd", "device.h")
    assert refused.code == 1 and "device.svd:28:5: there is no UART9" in refused.err


# Each `@ts-expect-error` fails the check unless the line below it is refused.
CLIENT_USER = """
import { Book, Client } from "./client";

const client = new Client("/v1", async (url, request) => {
  console.log(request?.method, url, JSON.stringify(request?.headers), request?.body);
  return { ok: true, text: async () => '{"id": "7", "title": "Emma"}' } as Response;
});
(async () => {
  await client.listBooks({ "page-size": 5, genre: ["novel", "children's"] });
  const book: Book = await client.addBook({ title: "Emma", "shelf-mark": null });
  await client.withdrawBook({ "book-id": book.sequel?.id ?? book.id + "/b", "X-Reason": "torn" });
})();
export const mistakes = () => {
  // @ts-expect-error
  client.listBooks({ genre: ["opera"] });
  // @ts-expect-error
  client.addBook({ genre: "novel" });
  // @ts-expect-error
  client.getBooksBookId({});
};
"""


def test_the_typescript_client_has_the_model_s_types_and_sends_its_requests(workspace):
    assert shutil.which("tsc"), "./dev test installs tsc"
    copy_example(workspace, "openapi")
    output_of(workspace.jtcc("--strict", "--jit", "client.jtp", "library.yaml", "client.ts"))
    workspace.write("user.ts", CLIENT_USER)
    flags = ["--strict", "--skipLibCheck", "--target", "es2020", "--module", "commonjs"]
    output_of(workspace.run("tsc", *flags, "user.ts"))
    assert output_of(workspace.run("node", "user.js")).splitlines() == [
        "GET /v1/books?page-size=5&genre=novel&genre=children%27s [] undefined",
        'POST /v1/books [["Content-Type","application/json"]] {"title":"Emma","shelf-mark":null}',
        'DELETE /v1/books/7%2Fb [["X-Reason","torn"]] undefined',
    ]


class Report(HTMLParser):
    """The headings and table rows of a page whose tags must nest."""

    def __init__(self, text):
        super().__init__()
        self.open_tags, self.rows = [], []
        self.feed(text)
        self.close()
        assert not self.open_tags

    def handle_starttag(self, tag, attributes):
        if tag != "meta":
            self.open_tags.append(tag)
        if tag in ("h2", "tr"):
            self.rows.append([value for _, value in attributes])

    def handle_endtag(self, tag):
        assert self.open_tags.pop() == tag

    def handle_data(self, text):
        if self.open_tags and self.open_tags[-1] in ("h2", "th", "td"):
            self.rows[-1].append(text)


def test_report_parses_as_html(workspace):
    copy_example(workspace, "report")
    output_of(workspace.jtcc("--jit", "report.jtp", "sales.csv", "report.html"))
    page = workspace.read("report.html")
    assert Report(page).rows == [
        ["north", "North"],
        ["Product", "Revenue"],
        ['Hex bolt, 2"', "49.00"],
        ["Wing nut", "5.00"],
        ["Total", "54.00"],
        ["south-east", "South & East"],
        ["Product", "Revenue"],
        ["Washer <M6>", "105.00"],
        ["Écrou", "13.20"],
        ["Total", "118.20"],
    ]
    assert "\n    <table>\n      <tr>" in page


@pytest.mark.parametrize(("generator", "tool"), [("Ninja", "ninja"), ("Unix Makefiles", "make")])
@pytest.mark.slow
def test_cmake_regenerates_through_the_depfile(workspace, monkeypatch, generator, tool):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    if tool == "make" and not shutil.which(tool):
        pytest.skip("make is not installed")
    copy_example(workspace, "cmake")
    output_of(workspace.run("cmake", "-B", "build", "-G", generator))

    def build():
        log = output_of(workspace.run("cmake", "--build", "build"))
        return [step for step in ("Compiling", "Generating", "Building", "Linking") if step in log]

    assert build() == ["Compiling", "Generating", "Building", "Linking"]
    assert output_of(workspace.run("build/list_errors")) == '0 No such "thing"\n1 The server took too long\n'
    assert build() == []

    (workspace.folder / "errors.yaml").touch()
    assert build() == ["Generating"]
    assert build() == []

    workspace.write("errors.yaml", workspace.read("errors.yaml") + "disk-full: No room\n")
    assert build() == ["Generating", "Building", "Linking"]
    assert output_of(workspace.run("build/list_errors")).endswith("2 No room\n")
    assert build() == []
