"""Imports run one way, also those inside functions and under TYPE_CHECKING."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "galrank"


def imported_names(source, package):
    """For each name that a source imports: the module that it is asked of, and its full name."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from ((alias.name, alias.name) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else ()
            module = ".".join([*start, node.module] if node.module else start)
            yield from ((module, f"{module}.{alias.name}") for alias in node.names)


def import_graph(root):
    """Each module under `root`, with those of them that it imports."""
    paths = {}
    for path in [*root.rglob("*.py"), *root.rglob("*.pyi")]:
        parts = path.relative_to(root.parent).with_suffix("").parts
        paths[".".join(parts).removesuffix(".__init__")] = path

    graph = {}
    for name, path in paths.items():
        package = path.parent.relative_to(root.parent).parts
        imports = imported_names(path.read_text(encoding="utf-8"), package)
        modules = {full if full in paths else module for module, full in imports}
        graph[name] = modules & paths.keys()
    return graph


def test_no_modules_import_each_other_in_a_circle():
    graph = import_graph(PACKAGE)
    assert "galrank._values" in graph["galrank._converters.sage.bridges"]
    TopologicalSorter(graph).prepare()


@pytest.mark.parametrize(
    "way_back",
    [
        "from .. import a",
        "import top.a",
        "from top import name",
        "def f():\n    from ..a import name",
        "if TYPE_CHECKING:\n    from top.a import name",
    ],
)
def test_a_circle_is_found(way_back, tmp_path):
    root = tmp_path / "top"
    (root / "inner").mkdir(parents=True)
    (root / "__init__.py").write_text("from .a import name")
    (root / "a.py").write_text("from .inner.b import name")
    (root / "inner" / "b.py").write_text(way_back)
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(root)).prepare()
