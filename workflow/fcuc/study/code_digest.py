"""Digests of the code that a rule runs, since Snakemake does not notice when an imported module changes.

A digest covers the rule's script and every module of fcuc that it can import. It is taken from syntax trees
without docstrings, so comments and layout do not count.
"""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]


@cache
def code_digest(*entries: Path) -> str:
    """Each entry is a script, or a folder of which every file counts: its templates, for instance."""
    digests = sorted(f"{file.name} {_read(file)[0]}" for file in files_reached(*entries))
    return hashlib.sha256("\n".join(digests).encode()).hexdigest()[:16]


def files_reached(*entries: Path) -> set[Path]:
    """The entries' files, and all of fcuc that they import: directly or not, at the top or in a function."""
    waiting = [file for entry in entries for file in (_files_in(entry) if entry.is_dir() else [entry])]
    reached: set[Path] = set()
    while waiting:
        if (file := waiting.pop()) not in reached:
            reached.add(file)
            waiting += _read(file)[1]
    return reached


def _files_in(folder: Path) -> Iterator[Path]:
    for file in folder.iterdir():
        if not (file.name.startswith(".") or file.name.endswith("~") or file.name == "__pycache__"):
            yield from _files_in(file) if file.is_dir() else [file]


@cache
def _read(file: Path) -> tuple[str, list[Path]]:
    """A file's own digest, and the modules that it imports."""
    content, modules = file.read_bytes(), list[str]()
    if file.suffix == ".py":
        tree = ast.parse(content, file)
        _strip_docstrings(tree)
        modules = [module for statement in _statements(tree) for module in _imported(statement, file)]
        content = ast.dump(tree, annotate_fields=False).encode()
    imported = [path for module in modules for path in _module_files(module)]
    return hashlib.sha256(content).hexdigest(), imported


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """A node and the statements nested in it. Unlike `ast.walk`, it spends no time on expressions."""
    yield node
    for block in ("body", "orelse", "finalbody", "handlers", "cases"):
        for statement in getattr(node, block, ()):
            yield from _statements(statement)


def _strip_docstrings(tree: ast.AST) -> None:
    for node in _statements(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            node.body = [
                statement
                for statement in node.body
                if not (isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant))
            ]


def _imported(statement: ast.AST, file: Path) -> list[str]:
    """The dotted names that a statement imports. Those that are not modules are dropped later."""
    if isinstance(statement, ast.Import):
        return [alias.name for alias in statement.names]
    if not isinstance(statement, ast.ImportFrom):
        return []
    above = file.parents[statement.level - 1].relative_to(PACKAGE.parent).parts if statement.level else ()
    source = ".".join([*above, *filter(None, [statement.module])])
    return [f"{source}.{alias.name}" for alias in statement.names]


@cache
def _module_files(name: str) -> list[Path]:
    """A module and the packages above it.

    `fcuc/__init__.py` lists the whole public interface, so it counts only where that interface is imported.
    """
    top, *parts = name.split(".")
    if top != PACKAGE.name:
        return []
    paths = [PACKAGE.joinpath(*parts[: depth + 1]) for depth in range(len(parts))]
    files = [file for path in paths for file in (path.with_suffix(".py"), path / "__init__.py")]
    return [file for file in files if file.is_file()] or [PACKAGE / "__init__.py"]
