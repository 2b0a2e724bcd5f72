import re
import subprocess
import sys
from pathlib import Path
from urllib.request import urlopen

from tests.harness.command import nextdue

CHECKOUT = Path(__file__).parents[1]


def test_the_wheel_serves_its_own_templates_and_static_files_outside_the_checkout(tmp_path):
    def run(*command):
        subprocess.run([sys.executable, "-m", *command], check=True)

    installed = tmp_path / "installed"
    run("build", "--no-isolation", "--outdir", tmp_path, CHECKOUT)  # by way of the sdist
    run("pip", "install", "--no-index", "--no-deps", "--target", installed, *tmp_path.glob("*.whl"))
    # Mark the installed copies, so that the checkout's cannot pass for them.
    base, css = (
        installed / "portal/bundled" / p for p in ("templates/base.html", "static/css/site.css")
    )
    base.write_text(base.read_text().replace("<body", "<!-- installed --><body"))
    css.write_text(css.read_text() + "/* installed */")

    program = [sys.executable, installed / "bin/nextdue"]
    arguments = ["serve", "--only=web", "--port=0"]
    with nextdue(tmp_path, *arguments, program=program, PYTHONPATH=str(installed)) as serve:
        url = serve.wait_for(r"http://127\.0\.0\.1:\d+")

        def fetch(path):
            with urlopen(url + path) as response:
                return response.read().decode()

        page = fetch("/accounts/login/")
        assert "<!-- installed -->" in page
        assets = [fetch(path) for path in re.findall(r'"(/static/[^"]+)"', page)]
        assert any(asset.endswith("/* installed */") for asset in assets)
        assert any("Bootstrap" in asset for asset in assets)
