"""The reference that is made from the docstrings."""

import subprocess
import sys
from pathlib import Path

import galrank

ROOT = Path(__file__).parents[2]


def test_the_page_is_current():
    subprocess.run([sys.executable, ROOT / "xtask" / "python_reference.py", "--check"], check=True)


def test_the_page_has_every_public_name():
    page = (ROOT / "docs" / "python-reference.md").read_text(encoding="utf-8")
    for name in set(galrank.__all__) - {"__version__"}:
        assert f"\n## {name}\n" in page
        section = page.split(f"\n## {name}\n")[1].split("\n## ")[0]
        attributes = "".join(
            line for line in section.splitlines() if line.startswith("Attributes:")
        )
        for member in vars(getattr(galrank, name)):
            is_listed = f"`{name}.{member}" in section or f"`{member}`" in attributes
            assert member.startswith("_") or is_listed
