"""Sign-in through a small OpenID Connect provider on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
import pytest
import requests

from tests.harness.command import nextdue

SEED = """
from allauth.mfa.totp.internal.auth import TOTP
for name in ("dispatcher", "wall", "admin", "chief"):
    User.objects.create(username=name, role=name, email=f"{name}@example.org")
User.objects.filter(username="chief").update(is_active=False)
TOTP.activate(User.objects.get(username="admin"), "A" * 32)
"""


class Provider(BaseHTTPRequestHandler):
    def do_GET(self):
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        url, claims, asked = self.server.url, self.server.claims, urlsplit(self.path)
        if asked.path == "/authorization":
            query = dict(parse_qsl(asked.query))
            back = urlencode({"code": "a-code", "state": query["state"]})
            self.send_response(302)
            self.send_header("Location", f"{query['redirect_uri']}?{back}")
            self.end_headers()
            return
        identity = {**claims, "iss": url, "aud": "nextdue", "exp": time.time() + 600}
        ends = {f"{e}_endpoint": f"{url}/{e}" for e in ("authorization", "token", "userinfo")}
        body = {
            "/.well-known/openid-configuration": {"issuer": url, "jwks_uri": url, **ends},
            "/token": {"access_token": "a-token", "id_token": jwt.encode(identity, "k" * 32)},
            "/userinfo": claims,
        }[asked.path]
        self.send_response(self.server.status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    do_POST = do_GET

    def log_message(self, *args):
        pass


@pytest.fixture
def provider():
    with ThreadingHTTPServer(("127.0.0.1", 0), Provider) as server:
        server.url, server.status = f"http://127.0.0.1:{server.server_port}", 200
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield server
        server.shutdown()


def test_only_an_active_person_with_a_verified_address_is_signed_in(tmp_path, provider):
    env = {
        "NEXTDUE_URL": "http://nextdue.example.org",
        "NEXTDUE_OIDC_ISSUER": provider.url,
        "NEXTDUE_OIDC_CLIENT_ID": "nextdue",
        "NEXTDUE_OIDC_CLIENT_SECRET": "the-client-secret",
    }
    with nextdue(tmp_path, "serve", "--only", "web", "--port", "0", **env) as run:
        site = run.wait_for(r"http://127\.0\.0\.1:\d+")
        run.wait_for("Warning: this is plain HTTP")
        (tmp_path / "seed").mkdir()
        data = {"NEXTDUE_DATA_DIR": str(tmp_path / "data")}
        with nextdue(tmp_path / "seed", "shell", "-c", SEED, **data) as seeding:
            assert seeding.process.wait() == 0, seeding.output

        def arrive(name, verified=True):
            email = f"{name}@example.org"
            provider.claims = {"sub": "1", "email": email, "email_verified": verified}
            page = requests.get(f"{site}/accounts/oidc/login/")
            return page.status_code, urlsplit(page.url).path

        assert "/accounts/oidc/login/" in requests.get(site).text
        assert arrive("Dispatcher") == (200, "/board/"), run.output
        assert arrive("admin") == (200, "/accounts/two-step/code/")
        refused = [arrive("dispatcher", False), *map(arrive, ["nobody", "wall", "chief"])]
        assert set(refused) == {(403, "/accounts/oidc/callback/")}
        assert requests.get(f"{site}/accounts/oidc/callback/?code=a&state=b").status_code == 401
        provider.status = 503
        assert arrive("dispatcher") == (401, "/accounts/oidc/login/")
        for secret in ("the-client-secret", "a-token", "a-code", "Traceback"):
            assert secret not in run.output
