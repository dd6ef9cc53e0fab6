from itertools import combinations
from math import comb, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import binom

from riskcore.ammunition import FaultTree, analyse_causes, assess, diagram
from riskcore.errors import RiskcoreError
from riskcore.review.sentences.other_models import ammunition as sentences
from tests.ammunition.stores import chances, example, grid, of_matrix


def gate(name, kind, inputs, k=None):
    return {"name": name, "kind": kind, "inputs": list(inputs), "k": k}


def tree(gates, events, **more):
    rows = [{"name": name, "probability": chance} for name, chance in events.items()]
    return FaultTree(gate=gates, event=rows, **more)


@st.composite
def trees(draw):
    events = {name: draw(chances) for name in "abcdef"[: draw(st.integers(2, 6))]}
    names, gates = list(events), []
    for number in range(draw(st.integers(1, 6))):
        inputs = draw(st.lists(st.sampled_from(names[::-1]), min_size=2, max_size=4, unique=True))
        kind = draw(st.sampled_from(["and", "or", "k_of_n"]))
        k = draw(st.integers(1, len(inputs))) if kind == "k_of_n" else None
        gates.append(gate(f"G{number}", kind, inputs, k))
        names.append(f"G{number}")
    return gates, events


def failing_sets(gates, events):
    """Brute force: every set of events that opens the last gate."""
    for size in range(len(events) + 1):
        for happened in combinations(events, size):
            true = set(happened)
            for each in gates:
                needed = {"and": len(each["inputs"]), "or": 1, "k_of_n": each["k"]}[each["kind"]]
                if len(true.intersection(each["inputs"])) >= needed:
                    true.add(each["name"])
            if gates[-1]["name"] in true:
                yield frozenset(happened)


@given(trees())
def test_chance_cut_sets_and_importance_agree_with_brute_force(drawn):
    gates, events = drawn
    failing = list(failing_sets(gates, events))

    def top(**fixed):
        given = {**events, **fixed}
        return sum(prod(p if name in state else 1 - p for name, p in given.items()) for state in failing)

    causes = analyse_causes(tree(gates, events, top=gates[-1]["name"]))
    assert causes.probability == approx(top(), rel=1e-9, abs=0)
    minimal = {state for state in failing if not any(other < state for other in failing)}
    assert {frozenset(cut.events) for cut in causes.cut_sets} == minimal
    assert causes.cut_set_count == len(causes.cut_sets) == len(minimal)
    likeliest_first = sorted((prod(map(events.get, cut)) for cut in minimal), reverse=True)
    assert [cut.probability for cut in causes.cut_sets] == approx(likeliest_first)
    for cause in causes.importance:
        certain, impossible = top(**{cause.event: 1}), top(**{cause.event: 0})
        assert cause.birnbaum == approx(certain - impossible, abs=1e-12)
        if top():
            assert cause.risk_share == approx(1 - impossible / top(), abs=1e-9)
            assert cause.achievement_worth == approx(certain / top())


def test_a_shared_event_counts_once():
    """By hand: a and (b or c) is 0.5 × 0.75. Gate-by-gate arithmetic would give 0.4375."""
    gates = [gate("top", "OR", "LR"), gate("L", "AND", "ab"), gate("R", "AND", "ac")]
    causes = analyse_causes(tree(gates, dict.fromkeys("abc", 0.5)))
    assert causes.probability == 0.375
    assert causes.importance[0].event == "a"


def test_a_wide_vote_is_binomial_and_counts_the_cut_sets_it_does_not_list():
    events = {f"e{number}": 0.01 for number in range(500)}
    causes = analyse_causes(tree([gate("top", "k of n", events, k=8)], events))
    assert causes.probability == approx(binom.sf(7, 500, 0.01))
    assert (causes.cut_set_count, len(causes.cut_sets)) == (comb(500, 8), 1_000)


def test_a_tree_as_deep_as_the_limit_is_solved():
    gates = [gate(f"G{n}", "or", [f"e{n}", f"G{n + 1}" if n < 498 else "e499"]) for n in range(499)]
    causes = analyse_causes(tree(gates, {f"e{n}": 0.001 for n in range(500)}))
    assert causes.probability == approx(1 - 0.999**500)


def test_an_event_outside_the_tree_is_pointed_out():
    scenario = grid(1, 2, fault_tree=tree([gate("top", "or", "a")], {"a": 0.1, "Flood": 0.5}))
    assert "not counted: Flood" in sentences.cautions(scenario, assess(scenario))[0]


@pytest.mark.parametrize(
    ("gates", "message"),
    [
        ([gate("X", "or", "aY"), gate("Y", "and", "bX")], 'cycle, "X" → "Y" → "X"'),
        ([gate("X", "or", "X")], 'cycle, "X" → "X"'),
        ([gate("X", "or", "az")], 'gate "X": no gate or event is named "z"'),
        ([gate("X", "k_of_n", "ab", k=3)], r'gate 1 \("X"\): k is 3; with 2 inputs'),
        ([gate("X", "or", "")], "it has no inputs"),
        ([gate("X", "xor", "ab")], '"xor" is not allowed'),
        ([gate("a", "or", "b")], 'more than one gate or event is named "a"'),
        ([gate("X", "or", "a"), gate("Y", "or", "b")], "X and Y are inputs of no gate"),
    ],
)
def test_a_bad_tree_is_refused_by_place(gates, message):
    with pytest.raises(RiskcoreError, match=message):
        tree(gates, {"a": 0.1, "b": 0.2})


def test_a_tree_too_tangled_to_solve_is_refused(monkeypatch):
    monkeypatch.setattr(diagram, "MAX_STEPS", 5)
    with pytest.raises(RiskcoreError, match="share too many events"):
        analyse_causes(example().fault_tree)


def test_the_yearly_loss_is_threat_times_failed_defences_times_spread():
    """By hand, splitting on whether the inspection is missed."""
    inside = 0.1 * (1 - 0.95 * 0.96 * 0.97) + 0.9 * 0.04 * 0.03
    threat = 1 - (1 - inside) * (1 - 0.002) * (1 - 0.08 * 0.02)
    result = assess(example())
    assert result.causes.probability == approx(threat)
    assert result.yearly_loss == approx(threat * 0.1 * 0.3 * 0.4 * 0.7 * 0.896876, rel=1e-6)
    assert sum(branch.chance for branch in result.branches) == approx(threat)


def test_a_simulated_yearly_loss_has_an_interval_around_the_exact_one():
    low, high = assess(example().changed(simulation={"always": True})).yearly_loss_interval
    assert low < assess(example()).yearly_loss < high < 1.02 * low


def test_stopping_the_chain_does_not_save_a_store_of_one_sector():
    defences = {"prevent_impact": 0.5, "stop_chain": 1}
    assert assess(of_matrix([[1]], fault_tree=tree([], {"a": 0.2}), defences=defences)).yearly_loss == 0.1


def test_without_a_fault_tree_there_is_no_yearly_loss():
    result = assess(grid(1, 2))
    assert (result.yearly_loss, result.yearly_loss_interval) == (None, None)
