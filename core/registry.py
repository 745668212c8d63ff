"""Finds problem types by entry point, and isolates a faulty plugin from the others."""

from __future__ import annotations

import functools
import inspect
import re
import threading
from collections.abc import Callable, Iterable
from typing import NamedTuple

import pluggy

from . import hookspecs
from .entry_points import EntryPoint, installed_plugins
from .errors import InputError, PluginError
from .options import declared_options
from .priced import PricedProblem
from .problem import Problem
from .words import suggest

_IN_PROCESS = "this process"
_BUILT_IN = "cover.plugins."


class Entry(NamedTuple):
    """A problem type and the package that supplies it."""

    problem: type[Problem]
    package: str


class Failure(NamedTuple):
    """A plugin that could not be loaded."""

    plugin: str
    package: str
    cause: str

    def describe(self) -> str:
        return f"the plugin {self.plugin} of {self.package} failed to load: {self.cause}"


class Registry:
    """The problem types by name.

    pluggy's own loader lets import errors escape and skips repeated names in silence, so entry
    points are loaded here, one at a time. Built-in plugins are loaded only when they are needed,
    which shortens every command. They implement no hook but `cover_problems`.
    """

    def __init__(self, entry_points: Iterable[EntryPoint] = ()) -> None:
        self.manager = _new_manager()
        self._claims: dict[str, list[Entry]] = {}
        self._failures: list[Failure] = []
        self._deferred: list[EntryPoint] = []
        self._built_in_names: set[str] = set()
        self._lock = threading.RLock()
        for point in entry_points:
            if point.value.startswith(_BUILT_IN):
                self._deferred.append(point)
            else:
                self._load(point)

    @property
    def claims(self) -> dict[str, list[Entry]]:
        """All problem types by name. Several entries under one name are a clash."""
        self._load_built_ins()
        return self._claims

    @property
    def failures(self) -> list[Failure]:
        self._load_built_ins()
        return self._failures

    def _load_built_ins(self, until: str = "") -> None:
        """Load the built-in plugins, or only `until` that problem is found. They never clash."""
        with self._lock:
            # A plugin's name usually contains its problem's, so try such a one first.
            for point in sorted(self._deferred, key=lambda point: until not in point.name):
                if until not in self._built_in_names:
                    self._built_in_names.update(self._load(point))
                    self._deferred.remove(point)

    def _load(self, point: EntryPoint) -> list[str]:
        """Load one plugin, and return the names of its problems."""
        try:
            return self._adopt(point.load(), point.package)
        except (Exception, SystemExit) as error:
            kind = "" if isinstance(error, PluginError) else f"{type(error).__name__}: "
            self._failures.append(Failure(point.name, point.package, f"{kind}{error}"))
            return []

    def _adopt(self, plugin: object, package: str) -> list[str]:
        # Try the plugin in a separate manager, so that a fault cannot corrupt the shared one.
        trial = _new_manager()
        trial.register(plugin)
        trial.check_pending()
        if not trial.hook.cover_problems.get_hookimpls() + trial.hook.cover_draw.get_hookimpls():
            raise PluginError("it implements no hook. Mark cover_problems with @cover.hookimpl.")
        problems = [problem for found in trial.hook.cover_problems() for problem in found]
        for problem in problems:
            validated(problem)
        if not self.manager.is_registered(plugin):
            self.manager.register(plugin, name=f"{package}: {id(plugin)}")
            for problem in problems:
                self._claims.setdefault(problem.name, []).append(Entry(problem, package))
        return [problem.name for problem in problems]

    def register(self, problem: type[Problem]) -> None:
        """Add a problem type in this process, replacing only one that was added the same way."""
        validated(problem)
        for entry in self.claims.get(problem.name, []):
            if entry.problem is problem:
                return
            if entry.package != _IN_PROCESS:
                raise PluginError(
                    f"the name {problem.name!r} belongs to the package {entry.package}. "
                    "Give your problem another."
                )
        self.claims[problem.name] = [Entry(problem, _IN_PROCESS)]

    def find(self, name: str) -> type[Problem]:
        """Return the one problem type called `name`."""
        self._load_built_ins(until=name)
        entries = self._claims.get(name, [])
        if len(entries) == 1:
            return entries[0].problem
        if entries:
            raise PluginError(self.clash(name))
        known = sorted(self.claims)
        remedy = suggest(name, known) or f" Choose from: {', '.join(known)}."
        for failure in self.failures:
            remedy += f"\nNote that {failure.describe()}"
        raise InputError(f"there is no problem called {name!r}.{remedy}")

    def clash(self, name: str) -> str:
        """Describe a name that several packages claim."""
        packages = " and ".join(entry.package for entry in self.claims[name])
        return f"the problem name {name!r} is claimed by {packages}. Uninstall or rename one."


def _new_manager() -> pluggy.PluginManager:
    manager = pluggy.PluginManager("cover")
    manager.add_hookspecs(hookspecs)
    return manager


def validated(problem: object) -> type[Problem]:
    """Return `problem` if it is a usable problem type, or raise `PluginError`."""
    if not (isinstance(problem, type) and issubclass(problem, Problem)):
        raise PluginError(f"{problem!r} is not a subclass of cover.Problem.")
    title = problem.__name__
    name = getattr(problem, "name", None)
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w.-]*", name):
        raise PluginError(f'{title} needs a class attribute such as name = "my-problem".')
    if inspect.isabstract(problem):
        raise PluginError(f"{title} lacks {', '.join(sorted(problem.__abstractmethods__))}.")
    base = PricedProblem if issubclass(problem, PricedProblem) else Problem
    for method in dir(base):
        if not method.startswith("_") and inspect.isroutine(expected := getattr(base, method)):
            _match_signature(f"{title}.{method}", getattr(problem, method), expected)
    declared_options(problem.Options)
    return problem


def _match_signature(
    title: str, given: Callable[..., object], expected: Callable[..., object]
) -> None:
    if getattr(given, "__func__", given) is getattr(expected, "__func__", expected):
        return
    parameters = list(inspect.signature(expected).parameters)
    try:
        inspect.signature(given).bind(*parameters)
    except TypeError:
        form = "a classmethod that takes" if inspect.ismethod(expected) else "a method that takes"
        raise PluginError(f"{title} must be {form} ({', '.join(parameters)}).") from None


@functools.cache
def registry() -> Registry:
    """Return this process's registry, which loads the installed plugins on first use."""
    return Registry(installed_plugins())
