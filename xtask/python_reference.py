"""Writes docs/python-reference.md from the docstrings of the Python package.

It reads the source, so the package need not be built. With --check it writes nothing, and fails if the
page is out of date.
"""

import argparse
import ast
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "python" / "galrank"
PAGE = ROOT / "docs" / "python-reference.md"

Definition = ast.ClassDef | ast.FunctionDef

# How the special methods are used. Those that are not here are listed only if they have a docstring.
OPERATIONS = {
    "__add__": "a + b",
    "__sub__": "a - b",
    "__neg__": "-a",
    "__mul__": "a * b",
    "__matmul__": "a @ b",
    "__truediv__": "a / b",
    "__pow__": "a ** n",
    "__eq__": "a == b",
    "__contains__": "x in a",
    "__getitem__": "a[i]",
    "__iter__": "iter(a)",
    "__len__": "len(a)",
    "__int__": "int(a)",
}


def parse(module: str) -> ast.Module:
    return ast.parse((PACKAGE / f"{module}.py").read_text(encoding="utf-8"))


def public_definitions() -> dict[str, Definition]:
    """The classes and functions that the package's `__init__` imports."""
    found: dict[str, Definition] = {}
    for statement in parse("__init__").body:
        if not isinstance(statement, ast.ImportFrom) or statement.module in (None, "_core"):
            continue
        names = {alias.name for alias in statement.names}
        for node in parse(str(statement.module)).body:
            if isinstance(node, Definition) and node.name in names:
                found[node.name] = node
    return dict(sorted(found.items()))


def prose(node: Definition | ast.Module) -> list[str]:
    """The paragraphs of a docstring, with its examples as blocks of code."""
    docstring = ast.get_docstring(node)
    if docstring is None:
        return []
    paragraphs = docstring.split("\n\n")
    return [f"```pycon\n{text}\n```" if ">>>" in text else escaped(text) for text in paragraphs]


def escaped(text: str) -> str:
    """Keeps Markdown from reading a product as emphasis. Odd parts are code, and stay as they are."""
    parts = re.split(r"(`[^`]*`)", text)
    parts[::2] = [part.replace("*", r"\*") for part in parts[::2]]
    return "".join(parts)


def signature(name: str, function: ast.FunctionDef) -> str:
    arguments = re.sub(r"^(self|cls)\b(, )?", "", ast.unparse(function.args))
    returns = "None" if function.returns is None else ast.unparse(function.returns)
    # `WordSpace` is the private name under which a word knows a code.
    arguments = arguments.replace("WordSpace", "Code").replace("_display.Place", "PathLike | str")
    call = f"{name}({arguments.replace('=', ' = ')})"
    return call if returns == "None" else f"{call} -> {returns.replace('_display.', '')}"


def member(owner: str, method: ast.FunctionDef) -> list[str]:
    decorators = {ast.unparse(decorator) for decorator in method.decorator_list}
    name = f"{owner}.{method.name}"
    if decorators & {"property", "cached_property"} and method.returns is not None:
        title = f"{name}: {ast.unparse(method.returns)}"
    else:
        title = signature(name, method)
    return [f"**`{title}`**", *prose(method)]


def class_section(node: ast.ClassDef, public: set[str]) -> list[str]:
    methods = {item.name: item for item in node.body if isinstance(item, ast.FunctionDef)}
    blocks = []
    if "__init__" in methods:
        blocks.append(f"```python\n{signature(node.name, methods['__init__'])}\n```")
    blocks += prose(node)

    bases = [ast.unparse(base) for base in node.bases]
    bases = [base for base in bases if base in public or base.endswith(("Error", "Exception"))]
    blocks += listing("A subclass of", bases)
    blocks += listing("Attributes:", attributes(node))
    blocks += listing("Operations:", [use for name, use in OPERATIONS.items() if name in methods])

    for name, method in methods.items():
        is_documented_special = name.endswith("__") and ast.get_docstring(method) is not None
        if not name.startswith("_") or is_documented_special:
            blocks += member(node.name, method)
    return blocks


def attributes(node: ast.ClassDef) -> list[str]:
    """The public names that the class declares, or that its methods assign to on `self`."""
    names = {ast.unparse(item.target) for item in node.body if isinstance(item, ast.AnnAssign)}
    for part in ast.walk(node):
        if isinstance(part, ast.Attribute) and isinstance(part.ctx, ast.Store):
            if ast.unparse(part.value) == "self":
                names.add(part.attr)
    return sorted(name for name in names if not name.startswith("_"))


def listing(label: str, items: list[str]) -> list[str]:
    quoted = ", ".join(f"`{item}`" for item in items)
    return [f"{label} {quoted}."] if items else []


def page() -> str:
    definitions = public_definitions()
    blocks = [
        "# Python reference",
        "`python xtask/python_reference.py` makes this page from the docstrings, so edit those. "
        "[Python](python.md) is the introduction.",
        *prose(parse("__init__")),
        " · ".join(f"[{name}](#{name.lower()})" for name in definitions),
    ]
    for name, node in definitions.items():
        blocks.append(f"## {name}")
        if isinstance(node, ast.ClassDef):
            blocks += class_section(node, set(definitions))
        else:
            blocks += [f"```python\n{signature(name, node)}\n```", *prose(node)]
    return "\n\n".join(blocks) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="only compare the page")
    if not parser.parse_args().check:
        PAGE.write_text(page(), encoding="utf-8")
    elif PAGE.read_text(encoding="utf-8") != page():
        sys.exit(f"{PAGE.name} is out of date: run python xtask/python_reference.py")


if __name__ == "__main__":
    main()
