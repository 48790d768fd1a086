"""Neovim with the documented set-up, and the extension in VS Code, as code-server serves it to Chromium."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager, suppress

import pytest
from support.harness import JTCC, ROOT, WITH_JTCC

pytestmark = pytest.mark.slow

PROBE = """
local function wait(is_done) assert(vim.wait(30000, is_done, 20), "no answer") end
wait(function() return #vim.diagnostic.get(0) > 0 end)
wait(function() return (vim.lsp.semantic_tokens.get_at_pos(0, 1, 5) or {})[1] ~= nil end)
io.write(vim.diagnostic.get(0)[1].message, " ", vim.lsp.semantic_tokens.get_at_pos(0, 1, 5)[1].type)
vim.api.nvim_win_set_cursor(0, { 2, 4 })
vim.lsp.buf.rename("WHO")
wait(function() return vim.bo.modified end)
vim.lsp.buf.format({ timeout_ms = 30000 })
vim.cmd.write()
"""


def from_conda_forge(package, command):
    prefix = ROOT / "build/editors" / package
    if not (prefix / "bin" / command).exists():
        if not shutil.which("micromamba"):
            pytest.skip(f"it needs micromamba, to install {package}")
        create = ["micromamba", "create", "--yes", "--channel", "conda-forge", "--prefix", prefix, package]
        subprocess.run(create, check=True, timeout=900, capture_output=True)
    return prefix / "bin" / command


def test_neovim(workspace):
    workspace.write(
        "init.lua", re.search(r"```lua\n(.*?)```", (ROOT / "docs/editors.md").read_text(), re.S)[1]
    )
    workspace.write("probe.lua", PROBE)
    workspace.write(
        "a.jtp",
        "template t {\na # NAME\n}\ninstructions for t() { a once: NAME=1; }\nlet idle = 1;\nprint(t());",
    )
    homes = {f"XDG_{name}_HOME": str(workspace.folder) for name in ("STATE", "DATA", "CONFIG")}
    command = [
        from_conda_forge("nvim", "nvim"),
        "--headless",
        "-u",
        "init.lua",
        "a.jtp",
        "-S",
        "probe.lua",
        "+qa!",
    ]
    done = workspace.run(*command, env=WITH_JTCC | homes)
    assert done.out == "variable `idle` is never used macro", done.err
    assert workspace.read("a.jtp").startswith(
        "template t {\n    a # WHO\n}\ninstructions for t() { a once: WHO = 1; }\n"
    )


@pytest.fixture
def extension(without_memory_limit):
    """Packing it runs the tests of the grammar."""
    done = subprocess.run([ROOT / "dev", "vsix"], timeout=900, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return ROOT / "dist/jtemplate.vsix"


@contextmanager
def code_server(folder, extension, is_trusted):
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = free.getsockname()
    settings = {
        "jtcc.path": JTCC,
        "files.autoSave": "off",
        "workbench.startupEditor": "none",
        "chat.disableAIFeatures": True,
        "editor.minimap.enabled": False,
    }
    settings |= {
        "security.workspace.trust.startupPrompt": "never",
        "workbench.secondarySideBar.defaultVisibility": "hidden",
    }
    for scope in ("User", "Machine"):
        (folder / "data" / scope).mkdir(parents=True)
        (folder / "data" / scope / "settings.json").write_text(json.dumps(settings))
    program = from_conda_forge("code-server", "code-server")
    env = os.environ | {
        "PATH": f"{program.parent}:{WITH_JTCC['PATH']}",
        "HOME": str(folder),
        "EXTENSIONS_GALLERY": "{}",
    }
    command = ["timeout", "400", program, "--user-data-dir", folder / "data"]
    subprocess.run([*command, "--install-extension", extension], env=env, check=True, capture_output=True)
    command += [
        "--auth=none",
        "--bind-addr={}:{}".format(*address),
        "--disable-telemetry",
        "--disable-update-check",
    ]
    with subprocess.Popen(
        command + ["--disable-workspace-trust"] * is_trusted,
        env=env,
        start_new_session=True,
        stdout=subprocess.DEVNULL,
    ) as server:
        try:
            while server.poll() is None:
                with suppress(OSError), socket.create_connection(address):
                    break
                time.sleep(0.1)
            yield "http://{}:{}".format(*address)
        finally:
            os.killpg(server.pid, signal.SIGKILL)


@contextmanager
def vs_code(workspace, extension, is_trusted):
    from playwright.sync_api import expect, sync_playwright

    assert workspace.jtcc("new", "colours").code == 0
    expect.set_options(timeout=40_000)
    with code_server(workspace.folder, extension, is_trusted) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.route(lambda wanted: not wanted.startswith(url), lambda route: route.abort())
        page.goto(f"{url}/?folder={workspace.folder}/colours")
        page.get_by_role("treeitem", name="generate.jtp").dblclick(timeout=90_000)
        yield page, expect


def test_vs_code(workspace, extension):
    with vs_code(workspace, extension, is_trusted=True) as (page, expect):
        source, output = (page.locator(".editor-group-container .view-lines").nth(n) for n in (0, 1))
        page.get_by_role("button", name="Preview Output").click()
        expect(output).to_contain_text("COLOUR_LIGHT_BLUE")
        colours = {
            source.get_by_text(word, exact=True).first.get_attribute("class")
            for word in ("template", "header", "Data")
        }
        assert len(colours) == 3

        source.click()
        page.keyboard.press("Control+End")
        page.keyboard.type("println(model.", delay=50)
        expect(page.locator(".suggest-widget")).to_contain_text("enums")
        page.keyboard.press("Escape")
        page.keyboard.insert_text("enums.length() * 21")
        page.keyboard.press("End")
        expect(page.locator(".squiggly-error")).to_have_count(1)
        page.keyboard.type(";")
        expect(page.locator(".squiggly-error")).to_have_count(0)
        page.keyboard.press("Control+s")
        expect(output).to_contain_text("42")
        assert not (workspace.folder / "colours/out").exists()

        page.get_by_role("treeitem", name="template.h").click()
        expect(source.locator("[class*=TextEditorDecorationType]", has_text="SampleType")).to_have_count(1)


def test_vs_code_previews_nothing_in_an_untrusted_workspace(workspace, extension):
    with vs_code(workspace, extension, is_trusted=False) as (page, expect):
        page.get_by_role("button", name="Preview Output").click()
        expect(page.locator(".notifications-toasts")).to_contain_text("needs a trusted workspace")
