"""Binary decision diagrams for fault trees, with a cap on their size.

Bryant (1986) for the diagram, and Rauzy (1993) for its minimal solutions.
"""

import heapq
from collections.abc import Iterator, Sequence

from riskcore.errors import RiskcoreError

NEVER, ALWAYS = 0, 1
MAX_STEPS = 1_000_000

Node = tuple[int, int, int]
"""An event's number, then the node to follow if it happens, and the node to follow if not."""


class Diagram:
    """Nodes are numbered after their children.

    A node stands for a condition or, in the results of `minimal`, for a family of sets of events.
    """

    def __init__(self, chances: Sequence[float]) -> None:
        self._chances = chances
        self._nodes: list[Node] = [(len(chances), NEVER, NEVER), (len(chances), ALWAYS, ALWAYS)]
        self._numbers: dict[Node, int] = {}
        self._known: dict[tuple[object, ...], int] = {}

    def event(self, number: int) -> int:
        return self._node(number, ALWAYS, NEVER)

    def at_least(self, needed: int, inputs: Sequence[int]) -> int:
        """The condition that `needed` of the `inputs` hold: 1 for OR, and all for AND."""
        enough = [ALWAYS] + [NEVER] * needed
        last_first = sorted(inputs, key=lambda node: self._nodes[node][0], reverse=True)
        for seen, node in enumerate(last_first, start=1):
            fewest = max(1, needed - (len(inputs) - seen))
            for count in range(min(seen, needed), fewest - 1, -1):
                enough[count] = self._choose(node, enough[count - 1], enough[count])
        return enough[needed]

    def probabilities(self) -> list[float]:
        """The chance of every condition, by its node."""
        values = [0.0, 1.0]
        for event, high, low in self._nodes[2:]:
            values.append(self._chances[event] * values[high] + (1 - self._chances[event]) * values[low])
        return values

    def sensitivities(self, top: int) -> list[float]:
        """For each event, P(top | it happens) − P(top | it does not): Birnbaum's importance."""
        values, slopes = self.probabilities(), [0.0] * len(self._chances)
        visits = [0.0] * top + [1.0]
        for node in range(top, ALWAYS, -1):
            event, high, low = self._nodes[node]
            visits[high] += visits[node] * self._chances[event]
            visits[low] += visits[node] * (1 - self._chances[event])
            slopes[event] += visits[node] * max(0, values[high] - values[low])
        return slopes

    def minimal(self, condition: int) -> int:
        """The family of the smallest sets of events that bring `condition` about."""
        if condition <= ALWAYS:
            return condition
        if (key := ("minimal", condition)) not in self._known:
            event, high, low = self._nodes[condition]
            needing_event = self._too_few_for(self.minimal(high), low)
            self._remember(key, self._family(event, needing_event, self.minimal(low)))
        return self._known[key]

    def count(self, family: int) -> int:
        counts = [0, 1]
        for _, high, low in self._nodes[2 : family + 1]:
            counts.append(counts[high] + counts[low])
        return counts[family]

    def likeliest_first(self, family: int) -> Iterator[tuple[float, tuple[int, ...]]]:
        """The sets of a family, each with the chance that all its events happen."""
        best = [0.0, 1.0]
        for event, high, low in self._nodes[2 : family + 1]:
            best.append(max(self._chances[event] * best[high], best[low]))
        queue: list[tuple[float, int, float, tuple[int, ...]]] = [(-best[family], family, 1.0, ())]
        while queue:
            _, node, chance, events = heapq.heappop(queue)
            # Going straight to the best set below keeps a great many equal sets from flooding the queue.
            while node > ALWAYS:
                event, high, low = self._nodes[node]
                ways = [(high, chance * self._chances[event], (*events, event)), (low, chance, events)]
                ranked = sorted((-way[1] * best[way[0]], *way) for way in ways if way[0] != NEVER)
                for other in ranked[1:]:
                    heapq.heappush(queue, other)
                _, node, chance, events = ranked[0]
            yield chance, events

    def _choose(self, condition: int, then: int, otherwise: int) -> int:
        if condition == ALWAYS or then == otherwise:
            return then
        if condition == NEVER:
            return otherwise
        if (then, otherwise) == (ALWAYS, NEVER):
            return condition
        if (key := (condition, then, otherwise)) not in self._known:
            event = min(self._nodes[node][0] for node in key)
            highs, lows = zip(*(self._split(node, event) for node in key), strict=True)
            high, low = self._choose(*highs), self._choose(*lows)
            self._remember(key, low if high == low else self._node(event, high, low))
        return self._known[key]

    def _too_few_for(self, family: int, condition: int) -> int:
        """The sets of `family` that do not bring `condition` about."""
        if family == NEVER or condition == ALWAYS:
            return NEVER
        if family == ALWAYS or condition == NEVER:
            return family
        if (key := ("too few", family, condition)) not in self._known:
            event, high, low = self._nodes[family]
            first, _, without_first = self._nodes[condition]
            if first < event:
                return self._remember(key, self._too_few_for(family, without_first))
            given, not_given = self._split(condition, event)
            kept = self._family(event, self._too_few_for(high, given), self._too_few_for(low, not_given))
            self._remember(key, kept)
        return self._known[key]

    def _split(self, node: int, event: int) -> tuple[int, int]:
        own, high, low = self._nodes[node]
        return (high, low) if own == event else (node, node)

    def _family(self, event: int, high: int, low: int) -> int:
        return low if high == NEVER else self._node(event, high, low)

    def _node(self, event: int, high: int, low: int) -> int:
        node = (event, high, low)
        if node not in self._numbers:
            self._numbers[node] = len(self._nodes)
            self._nodes.append(node)
        return self._numbers[node]

    def _remember(self, key: tuple[object, ...], node: int) -> int:
        if len(self._known) >= MAX_STEPS:
            raise RiskcoreError(
                f"fault_tree: its branches share too many events to be solved in {MAX_STEPS:,} steps, "
                "which is the limit. Merge events that always appear together, or split the tree."
            )
        self._known[key] = node
        return node
