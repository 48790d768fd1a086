"""Runs the programs that fetch, against a server of its own on the loopback interface."""

import os
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(404)
        self.send_header("X-Kind", "test")
        self.end_headers()
        self.wfile.write(self.path.encode())


server = HTTPServer(("127.0.0.1", 0), Handler)
threading.Thread(target=server.serve_forever, daemon=True).start()
address, direct = f"http://127.0.0.1:{server.server_port}", {**os.environ, "no_proxy": "*"}
Path("here.tata").write_text(Path("fetch.tata").read_text().replace("ADDRESS", address))
subprocess.run(["jtcc", "--jit", "fetch.jtp", f"{address}/a?b=1"], env=direct, check=True)
subprocess.run(["jtcc", "--jit", "here.tata"], env=direct, check=True)
