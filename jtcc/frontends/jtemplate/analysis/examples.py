"""Makes a template of the file or folder that `template … from` names."""

import codecs
import os

from jtcc.frontends.jtemplate.syntax import tree
from jtcc.frontends.jtemplate.syntax.markers import Items, Marked, read_markers
from jtcc.frontends.jtemplate.syntax.tree import OMITTED, WHOLE_FILE
from jtcc.inputs.folders import FolderEntry
from jtcc.inputs.loader import Loader, decode
from jtcc.inputs.unreadable import UnreadableSource
from jtcc.messages.source import Source, Span

_BYTE_ORDER_MARK = "\ufeff"


def read_example(node: tree.TemplateFrom, loader: Loader) -> tree.Example | None:
    name = loader.find(node.path, node.span.source.name)
    loader.examples.append(name)
    try:
        return _folder(node, name, loader) if loader.is_folder(name) else _one_file(node, name, loader)
    except UnreadableSource as cause:
        hint = None
        if not os.path.lexists(name):
            hint = "a path is relative to the file that names it, or to a folder given with -I"
        loader.diagnostics.error(node.path_span, f"cannot make a template of `{node.path}`: {cause}", hint)
        return None


def _one_file(node: tree.TemplateFrom, name: str, loader: Loader) -> tree.Example:
    source = loader.load(name)
    marked = read_markers(source, loader.diagnostics)
    items = _labelled(marked, _with_mark(name, loader, marked.items))
    whole = tree.BraceBlock(node.span, WHOLE_FILE, items)
    return tree.Example(node.span, node.name, [whole], False, _lacks_last_line_end(source))


def _folder(node: tree.TemplateFrom, name: str, loader: Loader) -> tree.Example:
    items: Items = []
    for number, entry in enumerate(loader.list_folder(name)):
        try:
            items += _file_in_folder(os.path.join(name, entry[0]), entry, number, loader)
        except UnreadableSource as cause:
            raise UnreadableSource(f"`{entry[0]}`: {cause}") from None
    return tree.Example(node.span, node.name, [tree.BraceBlock(node.span, WHOLE_FILE, items)], True, False)


def _file_in_folder(name: str, entry: FolderEntry, number: int, loader: Loader) -> Items:
    data = loader.read(name)
    try:
        text, encoding, _ = decode(data)
    except UnreadableSource:
        text, encoding = "", "binary"
    if "\0" in text:
        text, encoding = "", "binary"
    elif encoding == "windows-1252":  # A guess, and a wrong one would garble the file.
        text = data.removeprefix(codecs.BOM_UTF8).decode(errors="surrogateescape")
    source = Source(name, text)
    marked = read_markers(source, loader.diagnostics)
    path = Source(name, os.fsencode(entry[0]).decode(errors="surrogateescape"))
    file = tree.ExampleFile(
        Span(source, 0, 0),
        label="",
        lines=_with_mark(name, loader, marked.items),
        number=number,
        path=tree.ExampleLines(Span(path, 0, len(path.text)), None, path.text, None),
        is_executable=entry[1],
        lacks_last_line_end=_lacks_last_line_end(source),
        as_bytes=None if encoding == "utf-8" or marked.has_markers else data.decode(errors="surrogateescape"),
        encoding=encoding,
    )
    return _labelled(marked, [file])


def _labelled(marked: Marked, items: Items) -> Items:
    if not marked.whole:
        return items
    label = marked.whole.form["whole"]
    return [] if label == OMITTED else [tree.BraceBlock(marked.whole.span, label, items)]


def _with_mark(name: str, loader: Loader, items: Items) -> Items:
    """UTF-8's byte-order mark is copied like the rest, but belongs to no line that might repeat."""
    if not loader.read(name).startswith(codecs.BOM_UTF8):
        return items
    return [tree.ByteOrderMark(Span(Source(name, ""), 0, 0), None, _BYTE_ORDER_MARK, None), *items]


def _lacks_last_line_end(source: Source) -> bool:
    return source.text[-1:] not in ("", "\n")
