"""The reader's version of a library function, put in the place of the book's.

A function is changed where it stands, so every caller gets the reader's version, however
it imported the name. No file is touched, and the change ends with the process.
"""

import ast
import builtins
import inspect
import linecache
import textwrap
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import wraps
from importlib import import_module
from itertools import count
from types import FunctionType
from typing import Any
from unittest import mock

from kmcds.errors import InputError


class NotInPlace(InputError):
    """The reader meant to replace a function, and the attempt did not work."""


@dataclass
class Call:
    """A call of the reader's code. `result` is empty until it has returned."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    keywords: dict[str, Any]
    result: tuple[Any, ...] = ()


listings: dict[str, "Listing"] = {}  # the chapter's functions, by their full names
calls = Counter[str]()  # how often the reader's version of each has run
last_call: list[Call] = []  # at most one
readers_files: set[str] = set()
_attempts: list[str] = []
_serial = count(1)


class Listing:
    """A function or class of the library that a notebook offers for editing."""

    def __init__(self, path: str) -> None:
        module, _, self.name = path.rpartition(".")
        try:
            if not module.startswith("kmcds."):
                raise ImportError
            self.module = import_module(module)
            self.original = getattr(self.module, self.name)
            written = getattr(self.original, "py_func", self.original)
            self.source = textwrap.dedent(inspect.getsource(written))
        except (ImportError, AttributeError, TypeError):
            raise InputError(
                f"{path!r} is not the full name of a function of the library, "
                "such as kmcds.general.inflation.inflate"
            ) from None
        self.path = path
        self.fault = ""  # why the reader's last version could not be put in place
        self.is_changed = False
        self._undo = ExitStack()

    @property
    def current(self) -> Any:
        return getattr(self.module, self.name)

    def restore(self) -> None:
        """Go back to the book's version."""
        self._undo.close()
        self.fault, self.is_changed = "", False

    def use_source(self, source: str, notebook: Mapping[str, Any]) -> None:
        """Run the reader's cell among the names of the function's module, and use it."""
        self.restore()
        self.fault = "its cell ended in an error"
        file = f"<your {self.name}, version {next(_serial)}>"
        linecache.cache[file] = (len(source), None, source.splitlines(True), file)
        scope = _Scope(self.module, notebook)
        scope["njit"] = lambda **_: lambda function: function  # a kernel runs uncompiled
        del scope[self.name]
        exec(compile(source, file, "exec"), scope)
        is_class = inspect.isclass(self.original)
        if not isinstance(version := scope.get(self.name), type if is_class else FunctionType):
            raise InputError(f"this cell must define {self.name}, under that name")
        readers_files.add(file)
        self._install(version)
        scope[self.name] = self.current

    def use_function(self, function: FunctionType, notebook: Mapping[str, Any]) -> None:
        """Use a function that the reader defined in an ordinary cell."""
        self.restore()
        scope = _Scope(self.module, notebook)
        moved = FunctionType(
            function.__code__, scope, self.name, function.__defaults__, function.__closure__
        )
        moved.__kwdefaults__ = function.__kwdefaults__
        readers_files.add(function.__code__.co_filename)
        self._install(moved)

    def _install(self, version: Any) -> None:
        if inspect.isclass(version):
            self._replace_methods(version)
        elif isinstance(self.original, FunctionType):
            self._redirect(version)
        else:  # a compiled kernel, which its callers reach through its module
            self._patch(self.module, self.name, watched(self.name, version))
        self.fault, self.is_changed = "", True

    def _redirect(self, version: FunctionType) -> None:
        stub = _yield_from if inspect.isgeneratorfunction(self.original) else _return_from
        for attribute, value in {
            "__code__": stub.__code__,
            "__defaults__": None,
            "__kwdefaults__": {"_version": watched(self.name, version)},
        }.items():
            self._undo.callback(
                setattr, self.original, attribute, getattr(self.original, attribute)
            )
            setattr(self.original, attribute, value)
        self._patch(self.original, "__wrapped__", version)

    def _replace_methods(self, version: type) -> None:
        """The class stays the same object, as values of it already exist."""
        mine, books = _methods(version), _methods(self.original)
        if missing := books.keys() - mine.keys():
            raise InputError(f"your {self.name} lacks {listed(missing)}")
        for name, method in mine.items():
            if isinstance(method, property):
                method = property(watched(self.name, method.fget))  # type: ignore[arg-type]
            elif isinstance(method, FunctionType):
                method = watched(self.name, method)
            self._patch(self.original, name, method)

    def _patch(self, owner: Any, name: str, value: Any) -> None:
        self._undo.enter_context(mock.patch.object(owner, name, value, create=True))


def _return_from(*arguments: Any, _version: Any, **keywords: Any) -> Any:
    return _version(*arguments, **keywords)


def _yield_from(*arguments: Any, _version: Any, **keywords: Any) -> Iterator[Any]:
    yield from _version(*arguments, **keywords)


def _methods(cls: type) -> dict[str, Any]:
    """Those that are written in the class, and not those that `dataclass` makes."""

    def is_written(member: Any) -> bool:
        function = getattr(member, "fget", None) or getattr(member, "__func__", member)
        code = getattr(function, "__code__", None)
        return code is not None and code.co_qualname.startswith(f"{cls.__name__}.")

    return {name: member for name, member in vars(cls).items() if is_written(member)}


class _Scope(dict[str, Any]):
    """The names that a reader's version sees: its module's, Python's, then the notebook's."""

    def __init__(self, module: Any, notebook: Mapping[str, Any]) -> None:
        super().__init__(vars(module))
        self._notebook = notebook

    def __missing__(self, name: str) -> Any:
        return vars(builtins)[name] if name in vars(builtins) else self._notebook[name]


def watched(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """The function, with its calls counted and the last one kept."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        calls[name] += 1
        last_call[:] = [record := Call(function, arguments, keywords)]
        record.result = (function(*arguments, **keywords),)
        last_call[:] = [record]
        return record.result[0]

    return call


@contextmanager
def attempting(function: Callable[..., Any]) -> Iterator[Callable[..., Any]]:
    """Treat an answer to an exercise as the reader's code, for as long as it is checked."""
    if code := getattr(function, "__code__", None):
        readers_files.add(code.co_filename)
    _attempts.append(getattr(function, "__name__", "function"))
    try:
        yield watched(_attempts[-1], function)
    finally:
        _attempts.pop()


def listing(path: str) -> Listing:
    if path not in listings:
        listings[path] = Listing(path)
    return listings[path]


def forget() -> None:
    """Go back to the book's version of everything."""
    while listings:
        listings.popitem()[1].restore()


def fingerprint(source: str, file: str = "<source>") -> str:
    """A short text that changes with the code, but not with its layout or comments."""
    return f"{zlib.crc32(ast.unparse(ast.parse(source, file)).encode()):08x}"


def changed() -> list[str]:
    return [entry.name for entry in listings.values() if entry.is_changed]


def in_use() -> list[str]:
    """The names of the reader's functions that a check could now be running."""
    return [*_attempts, *changed()]


def readers_code_runs() -> bool:
    return bool(in_use())


def insist_on_working_cells() -> None:
    """A check must not pass on the book's version while the reader's cell is broken."""
    for entry in listings.values():
        if entry.fault:
            raise NotInPlace(
                f"nothing was checked: your {entry.name} is not in place, as {entry.fault}. "
                "Mend that cell and run it again"
            )


def whose_code() -> str:
    """A line that says which versions are in use. Empty outside a chapter's notebook."""
    books = [entry.name for entry in listings.values() if not entry.is_changed]
    parts = [f"YOUR version of {listed(changed())}"] if changed() else []
    parts += [f"the book's version of {listed(books)}"] if books else []
    return f"Checking {', and '.join(parts)}." if parts else ""


def listed(names: Iterable[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last
