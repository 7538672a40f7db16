"""What the solution of a Viterbi decoding shows: its trellis, its tables and its sums."""

from collections.abc import Iterable
from fractions import Fraction
from math import ceil

from infoexam.extension import CellLike, Figure, Math, Mono, Table, as_typed, cell, table
from infoexam.figures.trellis import MAX_TRELLIS_BRANCHES, MAX_TRELLIS_STEPS, shows_outputs, viterbi_trellis
from infoexam.solvers.soft_decision import SoftWord
from infoexam.solvers.viterbi import Arrival, Cost, Decoding, Received, cost_of
from infoexam.templates.convolutional._decoding_template import DecodingProblem

MAX_TABLE_STATES = 16
MAX_SOFT_TABLE_STATES = 8
MAX_TABLE_OUTPUTS = 8
VALUES_IN_A_ROW = 15


class ViterbiWorking(DecodingProblem):
    """The base of the Viterbi problem, whose `solve` sets `work`, and `soft` if the values are soft."""

    work: Decoding
    soft: SoftWord | None

    def metric_of(self, cost: Cost) -> Cost:
        """The metric that a student writes, for a cost that the decoder keeps low."""
        return self.soft.sign * cost if self.soft else cost

    def written(self, cost: Cost) -> str:
        """That metric in decimals."""
        return as_typed(Fraction(self.metric_of(cost)))

    def added(self, arrival: Arrival) -> str:
        """The sum that gives a path's metric."""
        terms = arrival.total - arrival.distance, arrival.distance
        return f"{self._sum(terms)} = {self.written(arrival.total)}"

    def survivor_sum(self) -> str:
        """The metrics of the survivor's branches, as a sum."""
        pairs = zip(self.work.survivor, self.work.words, strict=True)
        return self._sum(cost_of(branch.output, word) for branch, word in pairs)

    def _sum(self, costs: Iterable[Cost]) -> str:
        return " + ".join(map(self.written, costs)).replace("+ -", "- ")

    def level(self, bit: int) -> str:
        """What is sent for a bit, with a plus sign if the other level has a minus."""
        levels = self.soft.levels if self.soft else (Fraction(0), Fraction(1))
        return ("+" if levels[bit] > 0 > min(levels) else "") + as_typed(levels[bit])

    def received_table(self) -> Table:
        """The soft values in rows, those of each shift together."""
        words = (word for word in self.work.words if isinstance(word, SoftWord))
        shifts = [[as_typed(value) for value in word.values if value is not None] for word in words]
        per_row = max(1, VALUES_IN_A_ROW // self.encoder.n)
        per_row = ceil(len(shifts) / ceil(len(shifts) / per_row))
        rows: list[list[CellLike]] = []
        for first in range(0, len(shifts), per_row):
            own = shifts[first : first + per_row]
            blanks = [""] * (per_row - len(own))
            rows.append(["Shift", *range(first + 1, first + len(own) + 1), *blanks])
            values = (Math(r",\ ".join(f"{{{value}}}" for value in shift)) for shift in own)
            rows.append([Math(self.notation.received_letter), *values, *blanks])
        return table(None, rows)

    def listed(self, received: Received) -> str:
        """What was received at one step, with an x where nothing was sent."""
        if isinstance(received, str):
            return received
        return ", ".join("x" if value is None else as_typed(value) for value in received.values)

    def soft_sum(self, received: SoftWord, output: str) -> str:
        """The terms of one branch's metric."""
        terms = []
        for value, level in received.pairs(output):
            got, sent = as_typed(value), as_typed(level)
            apart = f"{got} + {sent[1:]}" if level < 0 else f"{got} - {sent}"
            forms = {"squared": f"({apart})^2", "absolute": rf"\lvert {apart} \rvert"}
            terms.append(forms.get(received.metric, rf"({got}) \times ({sent})"))
        return " + ".join(terms)

    @property
    def labels_outputs(self) -> bool:
        return shows_outputs(self.encoder) and not self.soft

    @property
    def trellis_fits(self) -> bool:
        return self.branch_count <= MAX_TRELLIS_BRANCHES and self.steps <= MAX_TRELLIS_STEPS

    def trellis(self) -> list[Figure]:
        if not self.trellis_fits:
            return []
        heads = list(map(self.listed, self.work.words))
        drawings = viterbi_trellis(self.names, self.work, heads, self.written)
        return [
            Figure(drawing, description="Trellis with the metrics and the survivor") for drawing in drawings
        ]

    def sampled_metrics(self) -> dict[int, dict[int, str]]:
        """The metric kept in each state, for an examiner to check: halfway, and before any tail."""
        last = len(self.message) // self.encoder.k
        sampled = {}
        for step in (last + 1) // 2, last:
            column = self.work.columns[step - 1]
            sampled[step] = {state: self.written(column[state][0].total) for state in sorted(column)}
        return sampled

    def first_merge(self) -> tuple[int, tuple[Arrival, ...]] | None:
        """The first comparison that the survivor wins, and its step."""
        for step, (column, branch) in enumerate(zip(self.work.columns, self.work.survivor, strict=True), 1):
            if len(column[branch.end]) > 1:
                return step, column[branch.end]
        return None

    def branch_metric_table(self) -> Table | None:
        """For soft values, the metric of each output at each step."""
        outputs = sorted({branch.output for branch in self.encoder.branches})
        if len(outputs) > MAX_TABLE_OUTPUTS:
            return None
        rows: list[list[CellLike]] = []
        for step, (word, column) in enumerate(zip(self.work.words, self.work.columns, strict=True), 1):
            costs = {each.branch.output: each.distance for arrivals in column.values() for each in arrivals}
            metrics = [Math(self.written(costs[output])) if output in costs else "" for output in outputs]
            rows.append([Math(f"t_{{{step}}}"), Mono(self.listed(word)), *metrics])
        return table(["", Math(self.notation.received_letter), *map(Mono, outputs)], rows)

    def metric_table(self) -> Table | None:
        """The metric of each path into each node. The survivor's nodes are shaded."""
        work, states = self.work, range(self.encoder.states)
        most_states = MAX_SOFT_TABLE_STATES if self.soft else MAX_TABLE_STATES
        if len(states) > most_states or self.branch_count > MAX_TRELLIS_BRANCHES:
            return None
        rows = []
        for step, (word, column, taken) in enumerate(
            zip(work.words, work.columns, work.survivor, strict=True)
        ):
            # Soft values stand in the table of branch metrics, since there is no room for them here.
            row: list[CellLike] = [
                Math(f"t_{{{step + 1}}}"),
                *([Mono(word)] if isinstance(word, str) else []),
            ]
            row += [cell(self._totals(column.get(state, ())), shaded=state == taken.end) for state in states]
            rows.append(row)
        received = [] if self.soft else [Math(self.notation.received_letter)]
        return table(["", *received, *map(self.names.name, states)], rows)

    def _totals(self, arrivals: tuple[Arrival, ...]) -> CellLike:
        if not arrivals:
            return ""
        kept = rf"\mathbf{{{self.written(arrivals[0].total)}}}"
        if not self.writes_sums:
            dropped = ", ".join(self.written(each.total) for each in arrivals[1:])
            return Math(rf"{kept}\;({dropped})" if dropped and self.lists_dropped else kept)
        ordered = sorted(arrivals, key=lambda each: each.branch.start)
        sums = ", ".join(f"{each.total - each.distance}{{+}}{each.distance}" for each in ordered)
        return Math(rf"\min({sums}) = {kept}" if len(arrivals) > 1 else f"{sums} = {kept}")

    @property
    def writes_sums(self) -> bool:
        """Whether the table of metrics has room for each sum."""
        return self.branch_count <= 8 and not self.soft

    @property
    def lists_dropped(self) -> bool:
        """Whether it has room for the metrics of the paths that are dropped."""
        return self.branch_count <= 8 or not self.soft

    def corrected(self) -> list[int]:
        """The places, counted from 1, where the codeword differs from the received word."""
        pairs = zip(self.received, self.puncturing.sent(self.work.codeword), strict=True)
        return [place for place, (got, sent) in enumerate(pairs, 1) if got != sent]
