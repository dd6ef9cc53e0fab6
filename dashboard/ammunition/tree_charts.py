"""The fault tree and the event tree, both read from left to right."""

import textwrap
from collections import Counter
from dataclasses import dataclass, field

from dashboard.ammunition.charts import path
from dashboard.shared.charts import Figure, Spec, axis, figure, line, text
from riskcore.ammunition.assessment import Assessment
from riskcore.ammunition.defences import STAGES
from riskcore.ammunition.fault_tree import Causes, FaultTree, Gate
from riskcore.palette import BLUE, GREY, INK, VIOLET
from riskcore.review.sentences.other_models.ammunition import chance, estimate

_MOST_LEVELS = 4
_MOST_ROWS = 30
_GATE_FILL, _EVENT_FILL, _SHARED_FILL = "#cfe0f7", "#eef0f3", "#e3d7f7"

Point = tuple[float, float]


@dataclass
class _Box:
    name: str
    level: int
    inputs: list["_Box"] = field(default_factory=list)
    row: float = 0


def fault_tree(tree: FaultTree, causes: Causes, root: str) -> Figure:
    """The tree under `root`, as far as it stays readable. A gate that is not drawn in full says so."""
    gates = {gate.name: gate for gate in tree.gate if gate.name in causes.probabilities}
    uses = Counter(name for gate in gates.values() for name in gate.inputs)
    boxes = _unfold(gates, root)
    rows, levels = _arrange(boxes[0], 0), boxes[-1].level + 1
    notes, strokes = [], []
    for box in boxes:
        gate, shared = gates.get(box.name), uses[box.name] > 1
        lines = textwrap.wrap(box.name, 76 // levels, max_lines=2, placeholder="…")
        detail = chance(causes.probabilities[box.name])
        if gate:
            detail = f"<b>{_rule(gate)}</b> · {detail}"
            if hidden := len(gate.inputs) - len(box.inputs):
                detail += f"<br><i>{hidden} not drawn</i>"
        elif shared:
            detail += " · <i>shared</i>"
        fill = _SHARED_FILL if shared else _GATE_FILL if gate else _EVENT_FILL
        label = "<br>".join([*map(text, lines), detail])
        notes.append(_boxed((box.level, box.row), label, fill, hovertext=text(box.name)))
        strokes += [_elbow((box.level, box.row), (below.level, below.row), 0.5) for below in box.inputs]
    tallest = max(note["text"].count("<br>") + 1 for note in notes)
    return _diagram(strokes, notes, (-0.5, levels - 0.5), (rows - 0.5, -0.5), 20 + rows * (16 * tallest + 18))


def event_tree(result: Assessment) -> Figure:
    """Each stage either works and ends the threat, or fails and hands it to the next."""
    branches, last, end = result.branches, len(STAGES), len(STAGES) + 1
    threat = (
        f"<b>Threat</b><br>{chance(result.causes.probability)}<br>a year" if result.causes else "One threat"
    )
    notes = [_words((0, 0.5), threat, xanchor="right", align="right")]
    strokes = [[(0.0, 0.5), (0.1, 0.5)]]
    titles = list(STAGES.values())
    for row, branch in enumerate(branches):
        stage = branch.stages_failed
        fork = (stage + 0.1, stage + 0.5)
        strokes.append(_elbow(fork, (end, row), 0))
        unseen = result.spread.outlook().unseen_limit if stage == last else 0
        share = estimate(branch.share, unseen)
        if stage < last:
            share = f"<b>{titles[stage]}</b><br>works {share}"
            strokes.append(_elbow(fork, (stage + 1.1, stage + 1.5), 0))
            notes.append(_words((stage + 0.13, stage + 1.5), "fails", xanchor="left", yanchor="bottom"))
        notes.append(_words((stage + 0.13, row), share, xanchor="left", align="left", yanchor="bottom"))
        fill = _SHARED_FILL if branch is branches[-1] else _EVENT_FILL
        label = f"{branch.outcome}<br><b>{estimate(branch.chance, unseen * result.unchecked)}</b>"
        notes.append(_boxed((end, row), label, fill, xanchor="left", align="left", width=155))
    drawn = _diagram(strokes, notes, (0, end), (len(branches) - 0.5, -0.8), 370)
    return drawn.update_layout(margin={"l": 80, "r": 175})


def _unfold(gates: dict[str, Gate], root: str) -> list[_Box]:
    """Boxes level by level. An event in several branches gets a box in each."""
    boxes, rows = [_Box(root, 0)], 1
    for box in boxes:
        if box.name in gates and box.level + 1 < _MOST_LEVELS:
            box.inputs = [
                _Box(name, box.level + 1) for name in gates[box.name].inputs[: _MOST_ROWS - rows + 1]
            ]
            rows += len(box.inputs) - 1
            boxes += box.inputs
    return boxes


def _arrange(box: _Box, free_row: int) -> int:
    """Give each leaf a row, and centre each gate on its inputs. Returns the next free row."""
    if not box.inputs:
        box.row = free_row
        return free_row + 1
    for below in box.inputs:
        free_row = _arrange(below, free_row)
    box.row = (box.inputs[0].row + box.inputs[-1].row) / 2
    return free_row


def _rule(gate: Gate) -> str:
    return f"{gate.k} of {len(gate.inputs)}" if gate.k else gate.kind.upper()


def _elbow(start: Point, end: Point, bend: float) -> list[Point]:
    return [start, (start[0] + bend, start[1]), (start[0] + bend, end[1]), end]


def _words(place: Point, label: str, **options: object) -> Spec:
    return {"x": place[0], "y": place[1], "text": label, "showarrow": False, "font": {"size": 12}, **options}


def _boxed(place: Point, label: str, fill: str, **options: object) -> Spec:
    border = {_GATE_FILL: BLUE, _EVENT_FILL: GREY, _SHARED_FILL: VIOLET}[fill]
    font = {"size": 12, "color": INK}
    return _words(place, label, bgcolor=fill, bordercolor=border, borderpad=3, font=font, **options)


def _diagram(
    strokes: list[list[Point]], notes: list[Spec], across: Point, down: Point, height: int
) -> Figure:
    return figure(
        [line(*path(strokes), "", GREY, width=1.5, hoverinfo="skip")],
        height=height,
        annotations=notes,
        xaxis=axis(visible=False, range=across),
        yaxis=axis(visible=False, range=down),
        margin={"l": 4, "r": 4, "t": 4, "b": 4},
        showlegend=False,
    )
