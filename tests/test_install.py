"""A wheel that is built from the tracked files works away from the checkout."""

import json
import shutil
import subprocess
import sys
import zipfile

import pytest

from support import ROOT

PROBE = """
import sys
sys.meta_path[:] = [finder for finder in sys.meta_path if "editable" not in repr(finder).lower()]
sys.path[:] = [sys.argv.pop(1), *(folder for folder in sys.path if "editable" not in folder)]
import ovide.core
assert ovide.core.__file__.startswith(sys.path[0])
from ovide.ide.cli import main
main()
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    source, target = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("site")
    shutil.copytree(
        ROOT, source, dirs_exist_ok=True, ignore=shutil.ignore_patterns(".*", "build", "*.egg-info", "tests")
    )
    build = "from setuptools import build_meta; build_meta.build_wheel('dist')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    zipfile.ZipFile(next(source.glob("dist/*.whl"))).extractall(target)
    return target


def test_the_wheel_has_one_package_and_every_file(installed):
    assert [path.name for path in installed.iterdir() if "dist-info" not in path.name] == ["ovide"]
    for folder in (path.name for path in (installed / "ovide").iterdir()):
        files = [
            file.relative_to(ROOT) for file in (ROOT / folder).rglob("*") if file.is_file() and file.suffix != ".pyc"
        ]
        assert [file for file in files if not (installed / "ovide" / file).exists()] == []


def test_the_installed_program_finds_its_grammars_and_samples(installed, tmp_path):
    def ovide(*arguments):
        command = [sys.executable, "-c", PROBE, installed, *arguments]
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True).stdout

    assert "assen" in json.loads(ovide("parse", "--json", "-s", "naar assen"))["update"]
    ovide("new", "mine")
    assert ovide("count", "-g", "mine", "-s", "she travels") == "1\n"
