"""The result of a run, and its JSON form."""

from __future__ import annotations

import json
import math
import numbers
import os
import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Literal, TypeAlias

import attrs

from .errors import InputError, PluginError, VerificationError

FORMATS = (1, 2, 3)
AMOUNTS = ("cost", "cost_bound", "risk_today", "risk", "risk_bound")
PROVED_WITHIN = 1e-6  # of the cost or the risk
_SCALARS = (str, int, float)
_LONG_TABLE = 10_000  # rows
_DEEPEST = 32  # levels of nesting in a saved result

Items: TypeAlias = Sequence[Any]
Objective: TypeAlias = Literal["cost", "links", "risk"]


def _as_tuple(items: Iterable[Any]) -> tuple[Any, ...]:
    """attrs reads a converter's signature, which for `tuple` itself takes milliseconds."""
    return tuple(items)


@attrs.frozen
class Naming:
    """The link between names as text, which results are saved in, and a caller's own objects.

    Attributes
    ----------
    objects
        The object behind each name.
    rename
        ``rename(cover, certificate, new)`` returns both with every name x replaced by ``new(x)``.
        It must be a module-level function, so that results pickle.
    """

    objects: Mapping[str, Hashable]
    rename: Callable[[Items, Items, Callable[[Any], Any]], tuple[Items, Items]]


@attrs.frozen(kw_only=True, repr=False)
class Result:
    """A cover, with the certificate that bounds every other cover from below.

    Attributes
    ----------
    problem, options
        The problem's name, and the options that differ from their defaults.
    size, cover
        The size of the cover, and its items.
    lower_bound, certificate
        What the certificate proves, and its items.
    objective
        What was minimised: ``"cost"``, ``"links"`` for the size first and then the cost, or
        ``"risk"`` within a budget. It is ``None`` where there are no costs, as are the next three.
    cost
        The cost of the cover.
    cost_bound, cost_certificate
        The least that any cover can cost, and the weighted rows that prove it. Under the objective
        ``"links"`` that holds for covers of at most this size. Names in the rows are always text.
    risk_today, risk
        For ``supply`` with k = 2: the risk without the plan, and with it.
    risk_bound, risk_certificate
        With a budget, these two stand in place of the bound on the cost: no plan within the budget
        has less risk.
    tree
        The search trees, if any was needed, under ``"size"``, ``"cost"`` or ``"risk"``. Each may
        prove more than the certificate does.
    format
        The version of the JSON form.
    stats
        ``start_size``, ``phases``, ``reductions`` and ``seconds``; ``stopped`` after a time limit
        or Ctrl-C; ``plan_size`` and ``plan_covers`` after a start from a plan.
    """

    problem: str
    options: Mapping[str, Any]
    size: int
    lower_bound: int
    cover: tuple[Any, ...] = attrs.field(converter=_as_tuple)
    certificate: tuple[Any, ...] = attrs.field(converter=_as_tuple)
    objective: Objective | None = None
    cost: float | None = None
    cost_bound: float | None = None
    cost_certificate: tuple[Any, ...] | None = None
    risk_today: float | None = None
    risk: float | None = None
    risk_bound: float | None = None
    risk_certificate: tuple[Any, ...] | None = None
    tree: Mapping[str, Any] | None = None
    format: int = attrs.field()
    stats: Mapping[str, Any] = attrs.field(factory=dict, eq=False)
    _naming: Naming | None = attrs.field(default=None, eq=False)
    _input_files: frozenset[Path] = attrs.field(default=frozenset(), eq=False)  # never saved

    @format.default
    def _least_format(self) -> int:
        return least_format(self)

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """``"optimal"`` exactly when the certificates prove all that was minimised."""
        if self.objective == "risk":
            return "optimal" if self.risk_gap == 0 else "feasible"
        counted = self.objective == "cost" or self.size == self.lower_bound
        return "optimal" if counted and not self.cost_gap else "feasible"

    @property
    def cost_gap(self) -> float | None:
        """By what fraction the cost could at most be above the least, such as 0.01 for 1%.

        It is 0 if the bound is within one part in a million, and ``None`` without costs.
        """
        return _relative_gap(self.cost, self.cost_bound)

    @property
    def risk_gap(self) -> float | None:
        """As `cost_gap`, for the risk. It is ``None`` without a budget."""
        return _relative_gap(self.risk, self.risk_bound)

    @property
    def gap(self) -> int:
        """By how much a cover could at most be smaller."""
        return self.size - self.lower_bound

    def __repr__(self) -> str:
        amounts = ((key, getattr(self, key)) for key in AMOUNTS)
        costs = "".join(f"{key}={amount:g}, " for key, amount in amounts if amount is not None)
        return (
            f"<Result {self.problem}: {self.status}, {costs}size={self.size}, "
            f"lower_bound={self.lower_bound}, cover={reprlib.repr(self.cover)}>"
        )

    def to_json(self) -> str:
        """Return the result in its `format`, with all names as text."""
        saved = in_text(self)
        fields = {
            "format": self.format,
            "problem": self.problem,
            "options": self.options,
            "status": self.status,
            "size": self.size,
            "lower_bound": self.lower_bound,
            "cover": saved.cover,
            "certificate": saved.certificate,
            **{key: getattr(self, key) for key in _OPTIONAL if getattr(self, key) is not None},
            "stats": self.stats,
        }
        try:
            return "".join([*_object_pieces(fields, ",\n "), "\n"])
        except (TypeError, ValueError) as error:
            raise PluginError(
                f"a result of {self.problem!r} cannot be written as JSON: {error}. "
                "Make its items of text, numbers, tuples and dicts."
            ) from None

    @staticmethod
    def from_json(text: str | bytes) -> Result:
        """Read a saved result. Its lists become tuples, and its names stay text.

        Raises
        ------
        InputError
            If `text` is not a result.
        VerificationError
            If its status contradicts its numbers.
        """
        fields = _parse(text)
        result = Result(
            problem=fields["problem"],
            options=_frozen(fields["options"], _DEEPEST),
            size=fields["size"],
            lower_bound=fields["lower_bound"],
            cover=_frozen(fields["cover"], _DEEPEST),
            certificate=_frozen(fields["certificate"], _DEEPEST),
            format=fields["format"],
            stats=fields["stats"],
            **{key: _frozen(fields[key], _DEEPEST) for key in _OPTIONAL if key in fields},
        )
        if fields["status"] != result.status:
            name = "risk" if result.objective == "risk" else "cost"
            costs = f" and {name} {fields.get(name)} with bound {fields.get(f'{name}_bound')}"
            raise VerificationError(
                f"the status is {fields['status']!r}, but size {result.size} with lower bound "
                f"{result.lower_bound}{costs if result.objective else ''} makes it "
                f"{result.status!r}."
            )
        return result


def least_format(result: Result) -> int:
    """Return the first format that has all the fields of `result`."""
    if result.tree is not None or result.risk is not None or result.objective == "risk":
        return 3
    return 1 if result.objective is None else 2


def _relative_gap(value: float | None, bound: float | None) -> float | None:
    if value is None or bound is None:
        return None
    if value - bound <= PROVED_WITHIN * value:
        return 0.0
    return value / bound - 1 if bound > 0 else math.inf


def in_objects(result: Result, naming: Naming | None) -> Result:
    """Return `result` with the caller's own objects in place of their names."""
    if naming is None:
        return result
    cover, certificate = naming.rename(result.cover, result.certificate, naming.objects.__getitem__)
    return attrs.evolve(result, cover=cover, certificate=certificate, naming=naming)


def in_text(result: Result, naming: Naming | None = None) -> Result:
    """Return `result` with names as text: the form that is saved, checked and drawn."""
    naming = naming or result._naming
    if naming is None:
        return result
    cover, certificate = _named(result.cover, result.certificate, naming)
    return attrs.evolve(result, cover=cover, certificate=certificate, naming=None)


def plan_in_text(plan: Result | Iterable[Any], naming: Naming | None) -> Items:
    """Return the items of a caller's `plan` as a saved result would hold them."""
    if isinstance(plan, Result):
        return in_text(plan, naming).cover
    if not isinstance(plan, Iterable):
        raise VerificationError("it is not a result, a file, or the items of a cover.")
    table: Any = plan.to_numpy(object) if hasattr(plan, "to_numpy") else plan  # a data frame
    items: Items = _frozen(table.tolist() if hasattr(table, "tolist") else list(table), _DEEPEST)
    return items if naming is None else _named(items, (), naming)[0]


def _named(cover: Items, certificate: Items, naming: Naming) -> tuple[Items, Items]:
    names = {thing: name for name, thing in naming.objects.items()}
    try:
        return naming.rename(cover, certificate, lambda thing: names.get(thing, thing))
    except (TypeError, ValueError, KeyError) as error:
        raise VerificationError(f"an item does not have this problem's form: {error}.") from None


def as_saved(options: Mapping[str, Any]) -> dict[str, Any]:
    """Return `options` as JSON would give them back, so that they can be compared."""
    saved: dict[str, Any] = json.loads(json.dumps(options, default=_encodable))
    return saved


def _object_pieces(fields: Mapping[str, Any], separator: str) -> Iterator[str]:
    """Yield the JSON of an object piece by piece, since an option may hold millions of rows."""
    encode = json.JSONEncoder(default=_encodable, allow_nan=False).encode
    yield "{"
    for number, (key, value) in enumerate(fields.items()):
        yield f"{separator if number else ''}{encode(key)}: "
        if key == "options" and isinstance(value, Mapping) and set(map(type, value)) <= {str}:
            yield from _object_pieces(value, ", ")
        elif type(value) is tuple and len(value) > _LONG_TABLE and type(value[0]) is tuple:
            from .json_rows import COMPILED, json_pieces

            yield from json_pieces(value, encode) if COMPILED else [encode(value)]
        else:
            yield encode(value)
    yield "}"


def _encodable(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    raise TypeError(f"it holds {reprlib.repr(value)}")


_FIELDS: dict[str, tuple[type, str]] = {
    "problem": (str, "text"),
    "options": (dict, "an object"),
    "status": (str, "text"),
    "size": (int, "a whole number"),
    "lower_bound": (int, "a whole number"),
    "cover": (list, "a list"),
    "certificate": (list, "a list"),
    "stats": (dict, "an object"),
}
_COST_FIELDS = ("objective", "cost", "cost_bound", "cost_certificate")
_FORMAT_3_FIELDS = ("risk_today", "risk", "risk_bound", "risk_certificate", "tree")
_OPTIONAL = (*_COST_FIELDS, *_FORMAT_3_FIELDS)
_REMEDY = "Give a result that `cover solve` wrote with --json or -o FILE.json."


def _parse(text: str | bytes) -> dict[str, Any]:
    try:
        fields = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno} is not JSON: {error.msg}. {_REMEDY}") from None
    except (RecursionError, ValueError):
        raise InputError(f"this is not JSON of a depth and size that is read. {_REMEDY}") from None
    if not isinstance(fields, dict) or type(fields.get("format")) is not int:
        raise InputError(f'this is not a result: it has no "format" number. {_REMEDY}')
    if fields["format"] not in FORMATS:
        raise InputError(
            f"the result has format {fields['format']}, and this version reads formats 1 to 3. "
            "Upgrade cover."
        )
    fields = {"options": {}, "stats": {}, **fields}
    for key, (kind, in_words) in _FIELDS.items():
        if type(fields.get(key)) is not kind:
            raise InputError(f'"{key}" is missing or is not {in_words}. {_REMEDY}')
    if not fields.keys().isdisjoint(_FORMAT_3_FIELDS):
        _check_format_3_fields(fields)
    if fields.get("objective") == "risk":
        _check_risk_fields(fields)
    elif not fields.keys().isdisjoint(_COST_FIELDS):
        _check_cost_fields(fields)
    return fields


def _is_amount(value: Any) -> bool:
    return type(value) in (int, float) and 0 <= value < 1e300


def _check_format_3_fields(fields: dict[str, Any]) -> None:
    if not (
        fields["format"] == 3
        and all(_is_amount(fields[key]) for key in AMOUNTS if key in fields)
        and type(fields.get("tree", {})) is dict
        and ("risk_certificate" not in fields or fields.get("objective") == "risk")
    ):
        raise InputError(
            'a result with risks or a tree has format 3, amounts from 0 up, an object as "tree", '
            f'and a "risk_certificate" only under the objective "risk". {_REMEDY}'
        )


def _check_risk_fields(fields: dict[str, Any]) -> None:
    stated = fields.keys() & {*AMOUNTS, "cost_certificate"}
    if stated != set(AMOUNTS) - {"cost_bound"} or type(fields.get("risk_certificate")) is not list:
        raise InputError(
            'a result with the objective "risk" has a "cost", a "risk_today", a "risk", a '
            f'"risk_bound" and the list "risk_certificate", and no bound on the cost. {_REMEDY}'
        )


def _check_cost_fields(fields: dict[str, Any]) -> None:
    if not (
        fields["format"] > 1
        and fields.get("objective") in ("cost", "links")
        and all(_is_amount(fields.get(key)) for key in ("cost", "cost_bound"))
        and type(fields.get("cost_certificate")) is list
    ):
        raise InputError(
            'a result with costs has format 2 or 3, an "objective" ("cost" or "links"), a "cost" '
            f'and a "cost_bound" from 0 up, and the list "cost_certificate". {_REMEDY}'
        )


def _frozen(value: Any, depth: int) -> Any:
    """Turn lists into tuples throughout, so that saved items equal those of a fresh result."""
    if depth == 0:
        raise InputError(f"the result is nested more than {_DEEPEST} levels deep. {_REMEDY}")
    if type(value) is list:
        if len(value) > _LONG_TABLE and depth > 1 and _is_table(value):
            return tuple(map(tuple, value))
        return tuple([x if type(x) in _SCALARS else _frozen(x, depth - 1) for x in value])
    if type(value) is dict:
        return {key: x if type(x) is int else _frozen(x, depth - 1) for key, x in value.items()}
    return value


def _is_table(rows: list[Any]) -> bool:
    are_lists = set(map(type, rows)) == {list}
    return are_lists and set(map(type, chain.from_iterable(rows))).issubset(_SCALARS)
