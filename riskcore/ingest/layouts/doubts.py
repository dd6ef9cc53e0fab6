"""The questions that a table's head raises."""

from dataclasses import replace
from statistics import median

from riskcore.errors import RiskcoreError
from riskcore.ingest.layouts import contents, evidence
from riskcore.ingest.layouts.columns import Columns
from riskcore.ingest.layouts.concepts import concepts, speaks_of_wildlife
from riskcore.ingest.layouts.head import Head, aerodromes_in_titles
from riskcore.ingest.layouts.layout import TALLIES, TRAFFIC, Layout
from riskcore.ingest.layouts.traffic.terms import mentions
from riskcore.ingest.questions import OpenQuestions, Question, ask
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import dates, measures
from riskcore.wording import listing, sentence

KINDS = ("strike log", "occurrence log", "flight list", "ignore")
_MOST_COLUMNS_ASKED = 12
_FEWEST_MOVEMENTS = 50
_SOMETHING_ELSE = {
    "veto",
    "status",
    "origin",
    "destination",
    "operator",
    "aircraft",
    "registration",
    "model",
    "remark",
}
_COUNTING = {"number", "total", "event", "record"}


class UnknownLayout(OpenQuestions):
    """The sheet is no table that is known. Other sheets of its workbook may be."""

    def __init__(self, questions: list[Question], fault: RiskcoreError | None = None) -> None:
        super().__init__(questions)
        self.fault = str(fault or questions[0].lines()[0]).removesuffix(".")


def unknown_layout(found: Columns, fault: str) -> OpenQuestions:
    head = found.head
    shown = listing((quoted(cell, 30) for cell in head.header if cell), most=12)
    opening, questions = f"{fault}. The header reads {shown}.", about_columns(found)
    if any(question.proposed != "ignore" for question in questions):
        questions[0] = replace(questions[0], text=f"{opening} {sentence(questions[0].text)}")
    else:
        remedy = "Rename the column, or map it: on the Data page, or under [columns] in a --mapping file."
        questions.insert(0, Question.of(head.sheet.error(f"{opening} {remedy}", head.row)))
    # A sheet of dates and places is no page of notes, to be skipped.
    likely = found.fields.keys() | {question.proposed for question in questions}
    if "aerodrome" in likely and likely & {"date", "month"} and len(head.rows) > 2:
        return OpenQuestions(questions)
    return UnknownLayout(questions, head.sheet.error(fault, head.row))


def unknown_kind(found: Columns) -> OpenQuestions:
    head = found.head
    text = (
        "nothing says that these rows are wildlife strikes: no species, no category and no title. "
        "What is the table? In a strike log every row is a strike; in an occurrence log, only the rows "
        "whose category says so. Answer with --kind, or add the table that holds its categories."
    )
    kind = Question.of(
        head.sheet.error(text, head.row),
        "kind",
        choices=KINDS,
        samples=(" | ".join(filter(None, row)) for row in head.rows),
        proposed=evidence.likely_kind(found),
    )
    foreign = sum(concepts(text) <= {None} for text in head.header if text) >= len(head.header) / 2
    return OpenQuestions([kind, *about_columns(found, every=foreign)])


def about_columns(found: Columns, every: bool = True) -> list[Question]:
    """Those whose values suggest a field that is lacking; with `every`, all that are not understood."""
    head = found.head
    likely: dict[int, str] = {}
    unread = [column for column in found.unread() if head.values(column)]
    for column in unread:
        name = (
            contents.likely_field(head.values(column))
            or _likely_place(found, column)
            or (_likely_count(found, column) if every else None)
        )
        if (
            name
            and name not in {*found.fields, *likely.values()}
            and concepts(head.header[column]).isdisjoint(_SOMETHING_ELSE)
        ):
            likely[column] = name
    strange = [column for column in unread if every and concepts(head.header[column]) <= {None, *_COUNTING}]
    return [
        head.ask_column(column, "what does this column hold?", proposed=likely.get(column, "ignore"))
        for column in sorted({*likely, *strange[:_MOST_COLUMNS_ASKED]})
    ]


def figures_by_period(found: Columns, described: bool) -> list[Question]:
    """A row that stands for a month's total must not count as one strike."""
    head = found.head
    monthly = evidence.is_by_month(found)
    questions: list[Question] = []
    for column in _numbers(found):
        said, values = concepts(head.header[column]), head.values(column)
        if monthly and not described and mentions(head.header[column], "running_total"):
            fault = "these are running totals. Add a column of each month's own figure."
            return [Question.of(head.sheet.error(fault, head.row, head.header[column]))]
        counting = bool(said) and said <= _COUNTING
        doubtful = (monthly and (counting or not described)) or (counting and not described)
        if doubtful and not contents.is_serial(values) and set(values) != {"1"}:
            text = (
                f"{'every date is a whole month, so ' * monthly}this may be no log. Map it to what it "
                'counts ("events" if the row stands for that many), or to "ignore" if each row is one event.'
            )
            proposed = None if described or questions else _likely_count(found, column)
            questions.append(head.ask_column(column, text, proposed=proposed))
    return questions[:_MOST_COLUMNS_ASKED]


def a_part_of_the_traffic(found: Columns) -> list[Question]:
    """ "Positioning flights" is not the traffic, if a larger figure stands beside it."""
    head = found.head
    for name in sorted(TRAFFIC):
        if not found.is_loose(name) or "total" in concepts(found.header(name)):
            continue
        plain = [n for n in _numbers(found) if concepts(head.header[n]) <= {None, "total", "number"}]
        larger = [n for n in plain if _size(head.values(n)) > _size(found.values(name))]
        if larger:
            totals = [n for n in larger if "total" in concepts(head.header[n])]
            text = "this may be only a part of the traffic. Map the column that holds all of it."
            return [
                head.ask_column(
                    column,
                    text if column == found.fields[name] else "is this all the traffic?",
                    choices=("movements", "flights", "ignore"),
                    proposed=("movements" if column == totals[0] else "ignore") if len(totals) == 1 else None,
                )
                for column in [found.fields[name], *(totals or larger)[:_MOST_COLUMNS_ASKED]]
            ]
    return []


def lacking_from_a_log(found: Columns, placed: bool) -> list[Question]:
    """A column that looks like the aerodrome or the damage is too weighty to pass over, or to assume."""
    head, wanted = found.head, set()
    if not placed and "aerodrome" not in found and head.mapping.aerodrome is None:
        wanted.add("aerodrome")
    if found.fields.keys().isdisjoint({"severity", "damage", "damaged"}):
        wanted |= {"damage", "severity"}
    questions = (
        [asked for asked in about_columns(found, every=False) if asked.proposed in wanted] if wanted else []
    )
    if "aerodrome" in wanted and not questions:
        text = "the log has no aerodrome column. Did the events happen here? Or else give --aerodrome."
        ends = [found.fields[end] for end in ("origin", "destination") if end in found]
        unanswered = [] if any(map(head.is_mapped, ends)) else ends
        questions += [head.ask_column(column, text, choices=("aerodrome", "ignore")) for column in unanswered]
        worded = [n for n in found.unread() if n not in _numbers(found)]
        if not questions and not ends:
            cities = (n for n in worded if contents.known_places(head.values(n)))
            if (city := next(cities, None)) is not None:
                questions.append(
                    head.ask_column(city, text, choices=("aerodrome", "ignore"), proposed="aerodrome")
                )
                worded = []
        strange = [n for n in worded if concepts(head.header[n]) == {None}]
        questions += [
            head.ask_column(column, text, choices=("aerodrome", "ignore"), proposed="ignore")
            for column in strange[:_MOST_COLUMNS_ASKED]
            if head.values(column) and not aerodromes_in_titles(head.sheet, head.row)
        ]
    rated = any("likelihood" in concepts(text) for text in head.header)
    unproven = "severity" in found and not contents.bear_out("severity", found.values("severity"), True)
    if rated and unproven and not head.is_mapped(column := found.fields["severity"]):
        text = "beside a likelihood, this may rate what could have happened. Is it the class of what did?"
        questions.append(head.ask_column(column, text, choices=("severity", "ignore"), proposed="ignore"))
    return questions


def refuse_another_aerodrome(head: Head, layout: Layout) -> Layout:
    """One aerodrome's sheet has the same layout as the next one's, so a remembered answer may not hold."""
    remembered, title = head.answers.aerodrome, head.sheet.title
    if remembered and "aerodrome" not in layout.fields and title not in head.answers.aerodrome_of:
        named = aerodromes_in_titles(head.sheet, head.row)
        if named and not any(contents.same_aerodrome(code, remembered) for code in named):
            fault = f"the last table of this layout was for {remembered}. Which aerodrome is this one for?"
            raise ask(
                head.sheet.error(f"{fault} Give --aerodrome."), "aerodrome_of", title, proposed=named[0]
            )
    return layout


def _numbers(found: Columns) -> list[int]:
    values = found.head.values
    return [column for column in found.unread() if contents.share(values(column), contents.is_number) > 0.8]


def _size(values: list[str]) -> float:
    return median([found[0] for text in values if (found := measures.quantity(text))] or [0])


def _likely_place(found: Columns, column: int) -> str | None:
    placed = "place" in concepts(found.head.header[column]) and column not in _numbers(found)
    return "aerodrome" if placed else None


def _likely_count(found: Columns, column: int) -> str | None:
    head = found.head
    values = head.values(column)
    if column not in _numbers(found) or not concepts(head.header[column]) <= {None, *_COUNTING}:
        return None
    if all(len(text) == 4 and dates.year_of(text) for text in values):
        return "year"
    if contents.is_serial(values):
        return "id"
    if _size(values) >= _FEWEST_MOVEMENTS and found.fields.keys().isdisjoint(TRAFFIC):
        return "flights" if any("flight" in concepts(title) for title in head.titles) else "movements"
    counted = any(map(speaks_of_wildlife, head.titles)) or not found.fields.keys().isdisjoint(TRAFFIC)
    return "total_strikes" if counted and found.fields.keys().isdisjoint(TALLIES) else None
