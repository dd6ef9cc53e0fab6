"""The causes of a threat to the store. The result is exact even where an event is in several branches."""

import difflib
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import islice
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from riskcore.ammunition.diagram import Diagram
from riskcore.ammunition.store import refuse_repeats
from riskcore.inputs import Inputs, Name, Probability, between
from riskcore.wording import counted, listing

MAX_EVENTS = 500
MAX_GATES = 500
MAX_CUT_SETS_LISTED = 1_000


def _as_key(kind: Any) -> Any:
    return "_".join(kind.lower().split()) if isinstance(kind, str) else kind


class Event(Inputs):
    """A basic cause and its chance in a year. Events are independent of each other."""

    name: Name
    probability: Probability


class Gate(Inputs):
    name: Name
    kind: Annotated[Literal["and", "or", "k_of_n"], BeforeValidator(_as_key)]
    inputs: tuple[Name, ...] = ()
    k: Annotated[int, between(1, MAX_EVENTS + MAX_GATES)] | None = None

    @model_validator(mode="after")
    def _can_open(self) -> Self:
        if not self.inputs:
            raise ValueError("it has no inputs; name at least one gate or event")
        refuse_repeats(self.inputs, "input")
        if self.kind != "k_of_n" and self.k is not None:
            raise ValueError(f"k is {self.k}, but an {self.kind.upper()} gate takes none; remove it")
        if self.kind == "k_of_n" and not (self.k and self.k <= len(self.inputs)):
            raise ValueError(
                f"k is {self.k or 'missing'}; with {counted(len(self.inputs), 'input')} "
                f"it must be from 1 to {len(self.inputs)}"
            )
        return self

    @property
    def needed(self) -> int:
        return self.k or (1 if self.kind == "or" else len(self.inputs))


class FaultTree(Inputs):
    """`top` may be left out where only one gate is the input of no other."""

    top: Name | None = None
    gate: tuple[Gate, ...] = Field(default=(), max_length=MAX_GATES)
    event: tuple[Event, ...] = Field(default=(), max_length=MAX_EVENTS)

    @model_validator(mode="after")
    def _is_a_tree(self) -> Self:
        if not self.event:
            raise ValueError("there are no events; add at least one")
        refuse_repeats(self.names, "gate or event")
        known = set(self.names)
        mentions = [(f'gate "{gate.name}"', name) for gate in self.gate for name in gate.inputs]
        for place, name in mentions + ([("top", self.top)] if self.top else []):
            if name not in known:
                near = difflib.get_close_matches(name, self.names, n=1)
                remedy = f'change it to "{near[0]}"' if near else "add it"
                raise ValueError(f'{place}: no gate or event is named "{name}"; {remedy}')
        try:
            self.inputs_first()
        except CycleError as error:
            cycle = " → ".join(f'"{name}"' for name in reversed(error.args[1]))
            raise ValueError(f"the gates form a cycle, {cycle}; remove one of these inputs") from None
        if not self.top and len(roots := self._roots()) > 1:
            raise ValueError(
                f"{listing(roots)} are inputs of no gate; join them under one gate, or name one as top"
            )
        return self

    @property
    def names(self) -> list[str]:
        return [item.name for item in self.gate] + [item.name for item in self.event]

    @property
    def top_name(self) -> str:
        return self.top or self._roots()[0]

    def inputs_first(self) -> list[str]:
        return list(TopologicalSorter({gate.name: gate.inputs for gate in self.gate}).static_order())

    def under_top(self) -> list[str]:
        """The top and all that feeds it, depth first, which keeps related events side by side."""
        inputs = {gate.name: gate.inputs for gate in self.gate}
        found: dict[str, None] = {}
        stack = [self.top_name]
        while stack:
            if (name := stack.pop()) not in found:
                found[name] = None
                events_first = sorted(inputs.get(name, ()), key=lambda child: child in inputs)
                stack += reversed(events_first)
        return list(found)

    def _roots(self) -> list[str]:
        used = {name for gate in self.gate for name in gate.inputs}
        return [item.name for item in self.gate or self.event if item.name not in used]


@dataclass(frozen=True)
class CutSet:
    """Events that together bring the top event about, and of which none can be spared."""

    events: tuple[str, ...]
    probability: float


@dataclass(frozen=True)
class Importance:
    event: str
    probability: float
    birnbaum: float
    """How much the top event's chance rises between this event being impossible and being certain."""
    risk_share: float
    """The share of the top event's chance that would go if this event were impossible."""
    achievement_worth: float | None
    """How many times likelier the top event would be if this event were certain."""


@dataclass(frozen=True, eq=False)
class Causes:
    probability: float
    """The chance of the top event in a year."""
    probabilities: dict[str, float]
    """The same for every gate and event under the top."""
    importance: tuple[Importance, ...]
    cut_sets: tuple[CutSet, ...]
    """The likeliest, up to `MAX_CUT_SETS_LISTED`."""
    cut_set_count: int
    unused: tuple[str, ...]
    """Gates and events that do not feed the top."""


def analyse_causes(tree: FaultTree) -> Causes:
    """The top event's chance, its minimal cut sets, and the events by their share of the risk."""
    used = tree.under_top()
    chances = {event.name: event.probability for event in tree.event}
    events = [name for name in used if name in chances]
    diagram = Diagram([chances[name] for name in events])
    nodes = {name: diagram.event(number) for number, name in enumerate(events)}
    gates = {gate.name: gate for gate in tree.gate if gate.name in used}
    for gate in (gates[name] for name in tree.inputs_first() if name in gates):
        nodes[gate.name] = diagram.at_least(gate.needed, [nodes[name] for name in gate.inputs])

    top, values = nodes[tree.top_name], diagram.probabilities()
    importance = [
        _importance(name, chances[name], slope, values[top])
        for name, slope in zip(events, diagram.sensitivities(top), strict=True)
    ]
    family = diagram.minimal(top)
    likeliest = islice(diagram.likeliest_first(family), MAX_CUT_SETS_LISTED)
    return Causes(
        values[top],
        {name: values[nodes[name]] for name in used},
        tuple(sorted(importance, key=lambda item: (-item.risk_share, -item.birnbaum))),
        tuple(CutSet(tuple(events[number] for number in numbers), chance) for chance, numbers in likeliest),
        diagram.count(family),
        tuple(name for name in tree.names if name not in nodes),
    )


def _importance(event: str, chance: float, slope: float, top: float) -> Importance:
    if top == 0:
        return Importance(event, chance, slope, 0.0, None)
    return Importance(event, chance, slope, min(1.0, chance * slope / top), 1 + (1 - chance) * slope / top)
