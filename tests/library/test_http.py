"""Tata's `http` words and JTemplate's `Http.get`, and XML that must stay off the network.

Every address here is that of a server which these tests start on the loopback interface.
"""

import base64
import hashlib
import os
import shutil
import ssl
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import unquote
from urllib.request import parse_http_list, parse_keqv_list

import pytest
from support.harness import JTCC, capped
from support.tata_cases import XSL, Cases, stylesheet

from jtcc.driver.pipeline import Compilation
from jtcc.inputs.options import Options

BASIC = "Basic " + base64.b64encode("ann:sé:cret".encode()).decode()


class Request(NamedTuple):
    line: str
    headers: object
    body: bytes
    client_port: int


def md5(*parts):
    return hashlib.md5(":".join(parts).encode()).hexdigest()


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    wbufsize = -1  # A reply in two writes would wait for an acknowledgement.

    def answer(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        line = f"{self.command} {self.path}"
        self.server.requests.append(Request(line, self.headers, body, self.client_address[1]))
        match self.path.split("/", 2)[1:]:
            case ["status", code]:
                self.reply(int(code))
            case ["hops", count] if count != "0":
                self.reply(302, ("Location", f"/hops/{int(count) - 1}"), ("X-Hop", count))
            case ["to", target]:
                self.reply(302, ("Location", unquote(target)))
            case ["digest"] if not self.has_valid_digest():
                self.reply(401, ("WWW-Authenticate", 'Digest realm="r", nonce="n", qop="auth"'))
            case ["headers"]:
                dates = ("Last-Modified", "Sat, 17 May 2003 08:00:00 GMT"), ("Expires", "never")
                self.reply(200, *dates, ("X-Twice", "a"), ("x-twice", "b"), ("X-Folded", "a\r\n b: c"))
            case ["bytes"]:
                self.reply(200, body=bytes(range(256)) * 400)
            case ["latin"]:
                self.reply(200, body='<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>'.encode("latin-1"))
            case ["wide", form]:
                mark, encoding = "\ufeff" * form.startswith("marked"), f"utf-16-{form[-2:]}"
                text = f'{mark}<?xml version="1.0" encoding="UTF-16"?><a>é😀</a>'
                self.reply(200, body=text.encode(encoding))
            case ["cut"]:
                self.wfile.write(b"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf")
                self.close_connection = True
            case ["stall"]:
                self.rfile.read(1)  # Until the client hangs up.
                self.close_connection = True
            case _:
                self.reply(200)

    do_GET = do_HEAD = do_POST = do_PUT = do_OPTIONS = do_DELETE = do_TRACE = answer

    def has_valid_digest(self):
        given = parse_keqv_list(
            parse_http_list(self.headers.get("Authorization", "").removeprefix("Digest "))
        )
        return bool(given) and given["response"] == md5(
            md5("ann", "r", "sé:cret"),
            "n",
            given["nc"],
            given["cnonce"],
            "auth",
            md5(self.command, self.path),
        )

    def reply(self, status, *headers, body="<a>é</a>".encode()):  # noqa: B008
        self.send_response(status)
        for name, value in (*headers, ("Content-Length", len(body))):
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(b"" if self.command == "HEAD" else body)

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self, host):
        super().__init__((host, 0), Handler)
        self.origin = f"http://{host}:{self.server_address[1]}"
        self.requests, self.connections = [], 0

    def get_request(self):
        self.connections += 1
        return super().get_request()

    def lines(self):
        return [request.line for request in self.requests]


@contextmanager
def serving(host="127.0.0.1", tls=None):
    with Server(host) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@pytest.fixture
def server():
    with serving() as running:
        yield running


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


PRELUDE = """
set "origin" xml.valueof "/given/@origin" io.file "given.xml"
set "given" xml.valueof "/given" io.file "given.xml"
set "c" http.conn "127.0.0.1" xml.valueof "/given/@port" io.file "given.xml"
set "show" oo.function println (http.status get "r" get "r")
"""
SIGN_IN = 'http.auth http.creds "{}" "any" "ann" "sé:cret" get "c"'


def shown(*requests):
    return " ".join(f'{{ set "r" {request} oo.call get "show" }}' for request in requests)


SNIPPETS = {
    "verbs": shown(
        'http.get "a" get "c" null null',
        'http.head "/b" get "c" () ()',
        'http.post "/c" get "c" "é" null',
        'http.put "/d" get "c" io.file "upload" null',
        'http.options "/e" get "c" "<o/>" null',
        'http.delete "/f" get "c" null',
        'http.trace "/g" get "c" null',
        'http.post "/h" get "c" null null',
        'http.options "/i" get "c" null null',
        'http.get "/j" get "c" null null',
    )
    + ' http.close get "c" http.get "/k" get "c" null null',
    "query": 'http.get "/a b/é#%41" url & get "origin" "/dropped" http.nvcoll ("k &" "é=+%" 1 "") null '
    'http.head "/../a?x=1" get "origin" http.nvcoll ("y" 2) null',
    "send headers": 'http.post "/" get "c" "a" null '
    'http.post "/" get "c" "a" http.nvcoll ("Content-Type" "text/xml" "X-Empty" "" "X-N" 1 "X-N" 2)',
    "read headers": 'set "r" http.get "/headers" get "c" null null '
    'println transform "h" ("X-TWICE" "x-folded" "absent") http.header get "h" get "r" '
    'println (http.dateheader "last-modified" get "r" http.dateheader "absent" get "r") '
    'http.dateheader "Expires" get "r"',
    "body": 'set "r" http.get "/" get "c" null null set "s" http.body get "r" '
    'println (get "s" xml.valueof "." get "s" xml.valueof "." get "r" '
    'eq get "r" get "r" eq get "s" "<a>é</a>") '
    'io.copy http.body http.get "/bytes" get "c" null null "download"',
    "get": shown('http.get get "given" get "origin" null null'),
    "head": 'set "r" http.head get "given" get "c" null null '
    'print (http.status get "r" http.header "X-Hop" get "r")',
    "post": shown('http.post get "given" get "c" "a" null'),
    "url": 'print xml.valueof "." url & get "origin" get "given"',
    "basic": SIGN_IN.format("BASIC") + " " + shown('http.get get "given" get "c" null null'),
    "own header": 'http.get get "given" get "c" null http.nvcoll ("Authorization" "Bearer t")',
    "digest": shown(
        'http.get "/digest" get "c" null null',
        f'http.get "/digest" {SIGN_IN.format("digest")} null null',
        'http.put "/digest" get "c" "sent" null',
    ),
    "break in a path": 'http.get & "/a" get "given" get "c" null null',
    "break in a name": 'http.get "/" get "c" null http.nvcoll (& "A" get "given" 1)',
    "break in a value": 'http.delete "/" get "c" http.nvcoll ("A" get "given")',
    "break in a user": 'http.get "/digest" http.auth http.creds "digest" 1 get "given" 1 get "c" null null',
    "no pairs": 'http.get "/" get "c" ("a" "b") null',
    "connections": 'set "port" xml.valueof "/given/@port" io.file "given.xml" '
    'print count "i" num_range 1 300 and http.get "/" http.conn "127.0.0.1" get "port" null null '
    'http.get "/" get "origin" null null',
    "collected": 'foreach "i" num_range 1 40 http.get "/" http.conn "127.0.0.1" xml.valueof "/given/@port" '
    'io.file "given.xml" null null foreach "i" num_range 1 300000 http.conn "127.0.0.1" get "given" '
    'http.get "/" get "c" null null http.get "/" get "c" null null',
    "document": 'print xml.doc get "given"',
    "transform": 'print xml.transform get "given" "<a/>" "out"',
}


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    return Cases(tmp_path_factory.mktemp("cases"), SNIPPETS.values(), PRELUDE)


def give(workspace, server, given, origin=None):
    text = "".join(f"&#{ord(character)};" for character in given)
    attributes = f"origin='{origin or server.origin}' port='{server.server_address[1]}'"
    workspace.write("given.xml", f"<given {attributes}>{text}</given>")


@pytest.fixture
def tata(workspace, cases, server):
    def run(name, given="", origin=None, stress="1", **options):
        give(workspace, server, given, origin)
        return cases.run(workspace, SNIPPETS[name], env={"JT_GC_STRESS": stress}, **options)

    return run


def assert_fails(outcome, message):
    assert outcome.code == 1
    assert outcome.err.startswith("cases.tata:")
    assert message in outcome.err


OK = "(200 <a>é</a>)\n"


def test_every_verb(workspace, server, tata):
    workspace.write("upload", bytes(range(256)) * 5000)
    assert tata("verbs") == (0, (OK + "(200 )\n" + OK * 8).encode(), "")
    assert [(request.line, request.body) for request in server.requests] == [
        ("GET /a", b""),
        ("HEAD /b", b""),
        ("POST /c", "é".encode()),
        ("PUT /d", bytes(range(256)) * 5000),
        ("OPTIONS /e", b"<o/>"),
        ("DELETE /f", b""),
        ("TRACE /g", b""),
        ("POST /h", b""),
        ("OPTIONS /i", b""),
        ("GET /j", b""),
        ("GET /k", b""),
    ]
    assert server.connections == 2  # One until it is closed.


def test_the_path_and_the_query_are_encoded(server, tata):
    assert tata("query").code == 0
    assert server.lines() == ["GET /a%20b/%C3%A9%23%41?k%20%26=%C3%A9%3D%2B%25&1=", "HEAD /../a?x=1&y=2"]


def test_request_headers(server, tata):
    assert tata("send headers").code == 0
    plain, given = (request.headers for request in server.requests)
    assert "Content-Type" not in plain
    assert [given.get_all(name) for name in ("Content-Type", "X-Empty", "X-N")] == [
        ["text/xml"],
        [""],
        ["1", "2"],
    ]


def test_response_headers(tata):
    outcome = tata("read headers")
    assert outcome.out == "(a, b a b: c null)\n(2003-05-17T08:00:00Z null)\n"
    assert_fails(outcome, "'never' is not a date")


def test_a_body_can_be_read_again_and_keeps_its_bytes(workspace, tata):
    assert tata("body") == (0, "(<a>é</a> é é true false)\n".encode(), "")
    assert (workspace.folder / "download").read_bytes() == bytes(range(256)) * 400


def test_a_bad_status_is_an_error_only_for_a_url(tata):
    assert tata("get", "/status/500").out == "(500 <a>é</a>)\n"
    assert tata("url", "/status/399").out == "é"
    assert_fails(tata("url", "/status/400"), "gave the status 400")


def test_basic_authentication(server, tata):
    assert tata("basic", "/hops/1").out == OK
    assert [request.headers["Authorization"] for request in server.requests] == [BASIC, BASIC]


def test_digest_authentication(server, tata):
    assert tata("digest").out == "(401 <a>é</a>)\n" + OK * 2
    assert server.requests[-1].body == b"sent"


def test_redirects(server, tata):
    assert tata("get", "/hops/10").out == OK
    assert tata("head", "/hops/2").out == "(200 null)"
    assert tata("post", "/hops/1").out == "(302 <a>é</a>)\n"
    assert server.lines()[-2:] == ["HEAD /hops/0", "POST /hops/1"]
    assert_fails(tata("get", "/hops/11"), "redirects")


def test_a_redirect_leads_only_to_http(workspace, tata):
    with serving() as other:
        for target in (workspace.write("private", "text").as_uri(), other.origin.replace("http", "ftp")):
            outcome = tata("get", f"/to/{target}")
            assert_fails(outcome, "Protocol")
            assert outcome.out == ""
        assert other.connections == 0


@pytest.mark.parametrize("name", ["basic", "own header"])
def test_credentials_stay_with_their_host(server, tata, name):
    with serving("127.0.0.2") as other:
        assert tata(name, f"/to/{other.origin}/").code == 0
    assert ["Authorization" in each.headers for each in server.requests + other.requests] == [True, False]


def test_a_refused_connection(tata):
    with serving() as closed:
        pass
    assert_fails(tata("get", "/", closed.origin), f"GET {closed.origin}/ failed: ")


def test_a_reply_that_is_cut_short(tata):
    assert_fails(tata("get", "/cut"), "/cut failed: ")


@pytest.mark.slow
def test_a_stalled_reply(tata):
    assert_fails(tata("get", "/stall"), "no progress for 30 seconds")


@pytest.mark.skipif(not shutil.which("openssl"), reason="it makes a certificate with openssl")
def test_an_untrusted_certificate(workspace, tata):
    key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "key"]
    assert workspace.run("openssl", "req", "-x509", *key, "-subj", "/CN=127.0.0.1", "-out", "cert").code == 0
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(workspace.folder / "cert", workspace.folder / "key")
    with serving(tls=tls) as secure:
        assert_fails(tata("get", "/", secure.origin.replace("http", "https")), "certificate")
    assert secure.requests == []


@pytest.mark.parametrize("place", ["path", "name", "value", "user"])
def test_a_line_break_is_never_sent(server, tata, place):
    for line_break in "\r\n":
        assert_fails(tata(f"break in a {place}", f"a{line_break}B: c"), "cannot hold a line break")
    assert server.connections == 0


def test_a_query_must_be_pairs(server, tata):
    assert_fails(tata("no pairs"), 'expected a pair, found the string "a"')
    assert server.connections == 0


def test_connections_left_open_do_not_use_up_descriptors(workspace, cases, server):
    give(workspace, server, "")
    workspace.write(f"case{list(SNIPPETS).index('connections')}", "")
    assert workspace.run("sh", "-c", f"ulimit -n 128 && exec '{cases.executable}'") == (0, b"300", "")


def test_the_collector_releases_connections(server, tata):
    """Few may stay open at once, so the last is used twice only if the first were released."""
    assert tata("collected", "1", stress="0", memory=200 << 20) == (0, b"", "")
    assert (len(server.requests), server.connections) == (42, 41)


def test_requests_under_the_sanitizers(workspace, cases, server, sanitized_runtime):
    object_code = Compilation(f"{cases.executable}.tata", Options(optimise=False, cache=False)).object_code()
    executable = sanitized_runtime.link([object_code], workspace.folder / "sanitized")
    give(workspace, server, "/hops/2")
    workspace.write("upload", "a")
    for name in ("verbs", "query", "send headers", "read headers"):
        workspace.write(f"case{list(SNIPPETS).index(name)}", "")
    assert "is not a date" in sanitized_runtime.run([executable], workspace.folder).err
    for name in ("body", "get", "url", "digest"):
        workspace.write(f"case{list(SNIPPETS).index(name)}", "")
    assert sanitized_runtime.run([executable], workspace.folder).code == 0
    executable.unlink()


def doctypes(workspace, server):
    """Each would put `loaded` in the document, if what it names were read."""
    files = {
        "text": "loaded",
        "dtd": "<!ENTITY e 'loaded'><!ATTLIST a b CDATA 'loaded'>",
    }
    local = [workspace.write(name, content).as_uri() for name, content in files.items()]
    for text, dtd in (local, [f"{server.origin}/{name}" for name in files]):
        yield f"<!DOCTYPE a [<!ENTITY e SYSTEM '{text}'>]><a>&e;</a>"
        yield f"<!DOCTYPE a SYSTEM '{dtd}'><a>&e;</a>"
        yield f"<!DOCTYPE a [<!ENTITY % p SYSTEM '{dtd}'>%p;]><a>&e;</a>"


def test_external_entities_and_dtds_are_not_loaded(workspace, server, tata):
    copy = stylesheet("<x:copy-of select='document(&quot;part.xml&quot;)'/>").strip('"')
    for document in doctypes(workspace, server):
        assert tata("document", document) == (0, b'<?xml version="1.0" encoding="UTF-8"?>\n<a/>', "")
        workspace.write("part.xml", document)
        assert tata("transform", copy).out == "true"
        assert workspace.read("out").endswith("<a/>\n")
    assert server.connections == 0


def test_a_stylesheet_neither_writes_nor_connects(workspace, server, tata):
    for instruction in (
        "<x:document href='written'><a/></x:document>",
        "<x:document href='folder/written'><a/></x:document>",
        f"<x:document href='{server.origin}/'><a/></x:document>",
        f"<x:copy-of select='document(&quot;{server.origin}/&quot;)'/>",
    ):
        assert tata("transform", stylesheet(instruction).strip('"')).out == "false"
    for word in ("import", "include"):
        outcome = tata("transform", XSL.format(f"<x:{word} href='{server.origin}/'/>"))
        assert_fails(outcome, "not a valid XSLT stylesheet")
    assert [path.name for path in workspace.folder.iterdir()] == ["given.xml"]
    assert server.connections == 0


JTEMPLATE = """
try {
    if (args[1] == 'select') {
        print(Json.stringify(Xml.select(args[2], '/a')));
    } else {
        let reply = Http.get(args[2]);
        print(Json.stringify([reply.keys(), reply.status, reply.headers['content-length'], reply.body]));
    }
} catch (e) {
    print(e);
}
"""


@pytest.fixture(scope="module")
def jtemplate(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jtemplate")
    (folder / "main.jtp").write_text(JTEMPLATE)
    compiled = capped([JTCC, "--no-cache", "main.jtp"], folder)
    assert compiled.code == 0, compiled.err
    return lambda *arguments: capped(["./main", *arguments], folder, env={"JT_GC_STRESS": "1"}).out


def test_jtemplate_gets_a_url(workspace, server, jtemplate):
    keys = '["status","headers","body"]'
    assert jtemplate("get", f"{server.origin}/to//headers") == f'[{keys},200,"9","<a>é</a>"]'
    assert ",404," in jtemplate("get", f"{server.origin}/status/404")
    for url in (f"{server.origin}/hops/11", f"{server.origin}/a\r\nb", workspace.write("a", "").as_uri()):
        assert jtemplate("get", url).startswith("LIB-00 library error: Http.get: cannot get")


def test_jtemplate_gets_a_url_under_jit(workspace, server):
    assert workspace.jit(f"print(Http.get('{server.origin}').body);").out == "<a>é</a>"


def test_jtemplate_honours_the_encoding_that_a_body_declares(workspace, server):
    source = f"let body = Http.get('{server.origin}/latin').body;"
    assert workspace.jit(f"{source} print(Xml.parse(body).text, Xml.select(body, '/a')[0].text);").out == "éé"


def test_jtemplate_parses_a_body_in_utf16(workspace, server):
    source = f"""foreach (form in ['marked-le', 'marked-be', 'le', 'be']) {{
        let body = Http.get('{server.origin}/wide/' + form).body;
        print(Xml.parse(body).text, Xml.select(body, '/a')[0].text);
    }}"""
    assert workspace.jit(source).out == "é😀" * 8


def test_jtemplate_names_itself_and_resolves_dots(server, jtemplate):
    jtemplate("get", f"{server.origin}/a/b/.././c?d=../e")
    assert server.lines() == ["GET /a/c?d=../e"]
    assert server.requests[0].headers["User-Agent"] == "jtcc"


def test_jtemplate_selects_without_loading_anything(workspace, server, jtemplate):
    for document in doctypes(workspace, server):
        assert jtemplate("select", document) == '[{"name":"a","attributes":{},"children":[],"text":""}]'
    assert server.connections == 0
