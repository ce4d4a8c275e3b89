"""Installs the app as hosts and users do, each time in a new environment: `make rehearse`."""

import io
import re
import shutil
import subprocess
import sys
from urllib.request import urlopen

import openpyxl
import pytest

from tests.server import ROOT, every_address, serve


def run(*command, cwd=None):
    subprocess.run(list(map(str, command)), cwd=cwd, check=True)


@pytest.fixture
def source(tmp_path):
    """A copy of the project, with nothing built or installed in it."""
    left_out = shutil.ignore_patterns(".git", ".venv", "node_modules", "__pycache__", ".*_cache")
    return shutil.copytree(ROOT, tmp_path / "source", ignore=left_out)


def environment_with(tmp_path, *requirements):
    run(sys.executable, "-m", "venv", tmp_path / "environment")
    programs = tmp_path / "environment" / "bin"
    run(programs / "pip", "install", "--quiet", *requirements)
    return programs


def visit_everything(server):
    def fetch(address, body=None):
        with urlopen(server.url + address, body) as response:
            return response.read().decode()

    pages = "".join(map(fetch, every_address()))
    assets = set(re.findall(r'"(/static/[^"]+)"', pages))
    assert any("plotly" in asset for asset in assets)
    assert all(map(fetch, assets))

    book = openpyxl.Workbook()
    for row in (["qw", "qx", "qy", "qz"], [1, 0, 0, 1]):
        book.active.append(row)
    book.save(saved := io.BytesIO())
    assert fetch("/api/v1/files", saved.getvalue()).endswith("90.0,0.0,0.0,\n")


def test_a_buildpack(tmp_path, source):
    programs = environment_with(tmp_path, "--no-deps", "-r", source / "requirements.txt")
    run(programs / "pip", "check")
    before = set(source.rglob("*"))
    with serve(
        cwd=source, programs=programs, PYTHONDONTWRITEBYTECODE="1", HOME=str(source)
    ) as server:
        visit_everything(server)
    assert set(source.rglob("*")) == before


def test_the_wheel(tmp_path, source):
    run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", tmp_path, source)
    shutil.rmtree(source)
    programs = environment_with(tmp_path, *tmp_path.glob("*.whl"))
    with serve([programs / "euler-angles"], cwd=tmp_path, programs=programs) as server:
        visit_everything(server)
        assert server.url in server.output()


def test_a_git_url(tmp_path, source):
    author = ("-c", "user.name=Rehearsal", "-c", "user.email=rehearsal@example.invalid")
    for command in (("init", "-q"), ("add", "."), (*author, "commit", "-qm", "Rehearse")):
        run("git", *command, cwd=source)
    programs = environment_with(tmp_path, f"git+{source.as_uri()}")
    shutil.rmtree(source)
    with serve([programs / "euler-angles"], cwd=tmp_path, programs=programs) as server:
        visit_everything(server)
