import json
import os
import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.request import Request, urlopen

from dispatchboard.models import Call
from portal.api.limits import REQUESTS_A_MINUTE
from portal.api.rate import count_request
from tests.api.programs import Program, ok
from tests.county import at, staff
from tests.harness.browser import assert_accessible
from tests.harness.needs import need_program

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"
CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance"


def part_of(answer, shown):
    """The answer without the fields that the manual leaves out."""
    if isinstance(shown, dict) and isinstance(answer, dict):
        return {name: part_of(answer[name], shown[name]) for name in shown}
    if isinstance(shown, list) and len(answer) == len(shown):
        return [part_of(*pair) for pair in zip(answer, shown, strict=True)]
    return answer


def test_the_manuals_examples_give_the_answers_that_it_shows(site, feed, cad):
    need_program("curl")
    manual = MANUAL.read_text()
    examples = re.findall(r"```sh\n(.*?)```\s*```json\n(.*?)```", manual, re.DOTALL)
    assert len(examples) == manual.count("curl ") > 0
    tokens = {"AGENCY_TOKEN": feed.token.secret, "CAD_TOKEN": cad.token.secret}
    env = {"PATH": os.environ["PATH"], "NEXTDUE": site.url, **tokens}
    for command, shown in examples:
        ran = subprocess.run(["sh", "-c", command], env=env, capture_output=True, check=True)
        answer = json.loads(ran.stdout)
        assert part_of(answer, json.loads(shown)) == json.loads(shown), command
        if "id" in answer:
            env["CALL"] = str(answer["id"])


def test_two_processes_share_one_idempotency_key_and_one_rate(site, processes, cad):
    urls = [site.url, processes.web().url] * 3
    gate = threading.Barrier(len(urls))

    def start_call(url):
        body = json.dumps({"box": "0101", "call_type": "SP"}).encode()
        request = Request(f"{url}/api/v1/calls", body, {**cad.headers, "Idempotency-Key": "once"})
        gate.wait()
        with urlopen(request, timeout=60) as response:
            return response.status, response.read()

    with ThreadPoolExecutor(len(urls)) as pool:
        assert len(set(pool.map(start_call, urls))) == 1
    assert Call.objects.count() == 1
    for _ in range(REQUESTS_A_MINUTE - len(urls) - 1):
        count_request(cad.token.digest[:16], at("12:00"))
    assert [cad.get("levels").status_code for _ in range(2)] == [200, 429]


def test_schemathesis_finds_no_server_error(site, tmp_path):
    """FUZZ_EXAMPLES=200 runs it for longer."""
    staff("MDC100", "0600-1800")
    call = ok(
        Program("CAD", role="dispatcher").post("calls", {"box": "0101", "call_type": "SP"}), 201
    )
    # The clock stands still, so each request takes the next token to stay under the rate.
    examples = int(os.environ.get("FUZZ_EXAMPLES", "8"))
    secrets = [Program(f"Fuzz {n}", role="dispatcher").token.secret for n in range(examples + 5)]
    (tmp_path / "world.json").write_text(json.dumps({"secrets": secrets, "call": call["id"]}))
    command = [
        *(str(Path(sys.executable).with_name("schemathesis")), "run"),
        f"{site.url}/api/v1/openapi.json",
        *("--checks", f"{CHECKS},response_schema_conformance"),
        *("--phases", "examples,fuzzing", "--max-examples", str(examples), "--seed", "1"),
    ]
    hooks = str(Path(__file__).with_name("fuzzing_hooks.py"))
    env = {"PATH": os.environ["PATH"], "SCHEMATHESIS_HOOKS": hooks}
    ran = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
    statuses = set((tmp_path / "statuses").read_text().split())
    assert {"200", "201", "404", "422"} <= statuses
    assert "429" not in statuses


def test_the_reference_is_public_and_keeps_to_the_content_security_policy(open_page):
    page = open_page(None, "/api/v1/docs")
    assert "MDC100" in page.locator("#NewReport").inner_text()
    broken = page.evaluate(
        "[...document.querySelectorAll('a[href^=\"#\"]')]"
        ".map(a => a.hash).filter(id => !document.querySelector(id))"
    )
    assert broken == []
    assert_accessible(page)
