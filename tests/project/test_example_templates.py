"""The examples whose templates are real files. Each works as it stands, and so does what is made of it."""

import shutil
import sqlite3
import sys
from contextlib import closing

from support.harness import ROOT


def test_the_skeleton_and_the_project_pass_their_tests(workspace):
    shutil.copytree(ROOT / "examples/project", workspace.folder, dirs_exist_ok=True)
    outcome = workspace.jtcc("--strict", "--jit", "generate.jtp", "shop.yaml", "out")
    assert (outcome.code, outcome.err) == (0, "")
    for folder, summary in [("skeleton", "1 passed"), ("out", "2 passed")]:
        assert summary in workspace.run(sys.executable, "-m", "pytest", "-q", folder).out
    assert workspace.run("sh", "-c", 'cd out && "$0" -m pet_shop', sys.executable).out == "Pet SupplyOrder\n"


def test_the_example_and_the_generated_triggers_log_a_change(workspace):
    shutil.copytree(ROOT / "examples/audit", workspace.folder, dirs_exist_ok=True)
    tables = "CREATE TABLE customer (full_name, country); CREATE TABLE purchase_order (status);"
    generated = tables + workspace.jtcc("--strict", "--jit", "audit.jtp").out
    for script, table, column in [(workspace.read("audit.sql"), "sample_table", "sample_column"), (generated, "customer", "country")]:
        with closing(sqlite3.connect(":memory:")) as database:
            database.executescript(f"{script} INSERT INTO {table} ({column}) VALUES (1); UPDATE {table} SET {column} = 2;")
            assert database.execute("SELECT place, before, after FROM audit").fetchall() == [(f"{table}.{column}", 1, 2)]
