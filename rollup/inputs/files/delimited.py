"""Cells of delimited text, whatever its encoding and separator."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from rollup.inputs import limits
from rollup.inputs.cells.headings import LEAST_HEADER_SCORE, header_score
from rollup.inputs.files.aligned_text import aligned_records
from rollup.inputs.files.encoding import decode
from rollup.inputs.grid import Cell, Collector, Sheet
from rollup.problems import Problem, excerpt

_SEPARATORS = ",;\t|"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 200
_SAMPLE_COLUMNS = 200
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")


def read_delimited(content: bytes) -> tuple[list[Sheet], list[Problem]]:
    """One sheet without a name, and what was guessed or seems amiss."""
    text, guess = decode(content)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    _check_is_text(text)
    problems = [Problem("note", "encoding-guessed", guess)] if guess else []
    csv.field_size_limit(max(csv.field_size_limit(), limits.CELL_CHARACTERS.most))
    collector = Collector()
    collector.start_sheet("")
    try:
        for number, fields in enumerate(_rows(text, problems), 1):
            collector.add_row(number, [_cell(field) if field else None for field in fields])
    except csv.Error:  # its only complaint about a single line
        limits.CELL_CHARACTERS.check(limits.CELL_CHARACTERS.most + 1)
    return collector.sheets, problems


def _check_is_text(text: str) -> None:
    sample = text[:_SAMPLE_CHARACTERS]
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", sample)) > len(sample) / 100:
        raise limits.Refusal("it is neither a spreadsheet nor text")
    limits.LINES.check(max(text.count("\n"), text.count("\r")))


def _rows(text: str, problems: list[Problem]) -> Iterator[list[str]]:
    separator, has_header = _separator(text)
    if not has_header and (aligned := aligned_records(text)):
        message = "The file has no separator. Its columns are told by their alignment under the header."
        problems.append(Problem("note", "aligned-text", message))
        return aligned
    if not has_header and (unwrapped := _unwrapped_records(text, separator)):
        return unwrapped
    if has_header:
        _check_end(text, separator, problems)
    return _records(text, separator)


def _unwrapped_records(text: str, separator: str) -> Iterator[list[str]] | None:
    """Excel, set to another separator, takes each line for one cell and saves it in quotes. None for any other text.

    >>> list(_unwrapped_records('"Designator,Qty"\\n"R1,1"', ";"))
    [['Designator', 'Qty'], ['R1', '1']]
    """
    if not text.startswith('"'):
        return None
    inner = "\n".join(separator.join(fields) for fields in _records(text, separator))
    inner_separator, has_header = _separator(inner)
    return _records(inner, inner_separator) if has_header else None


def _separator(text: str) -> tuple[str, bool]:
    """The separator, and whether it gives a header. A first line such as `sep=;` settles it.

    >>> _separator("Designator;Qty\\nR1,R2,R3;3"), _separator("a|b\\nc|d")
    ((';', True), ('|', False))
    """
    sample = text[:_SAMPLE_CHARACTERS]
    declared = re.match(r'"?sep=([^\w"\r\n])', sample, re.IGNORECASE)
    fits = {separator: _fit(sample, separator) for separator in (declared[1] if declared else _SEPARATORS)}
    best = max(fits, key=lambda separator: fits[separator])
    return best, fits[best][0] >= LEAST_HEADER_SCORE


def _check_end(text: str, separator: str, problems: list[Problem]) -> None:
    """Text has no end mark, but a file that was cut short usually stops in the middle of a line."""
    *before, last = re.split(r"\r\n?|\n", text[-_SAMPLE_CHARACTERS:])[-3:]
    if not last or len(before) < 2:
        return
    if any('"' in line for line in before) and _ends_inside_quotes(last, separator):
        raise limits.Refusal("it is cut short: it ends inside a quoted cell. Save or fetch it again")
    first, second, width = (len(next(csv.reader([line], delimiter=separator), ())) for line in (*before, last))
    if first == second > width:
        message = "The file ends in the middle of a line, and may have been cut short."
        problems.append(Problem("warning", "cut-short", message, found=excerpt(last, 120)))


def _ends_inside_quotes(line: str, separator: str) -> bool:
    """Whether the line's last cell opens a quote and does not close it. An inch sign opens none.

    >>> _ends_inside_quotes('2,"R1, R', ","), _ends_inside_quotes('2,header 0.1" pitch', ",")
    (True, False)
    """
    return line.count('"') % 2 == 1 and re.search(f'(^|{re.escape(separator)})"[^"]+$', line) is not None


def _cell(field: str) -> Cell:
    """Exports write a text as a formula to keep Excel from dropping its leading zero.

    >>> _cell('="0603"')
    '0603'
    """
    return field[2:-1] if field[0] == "=" and field.startswith('="') and field.endswith('"') else field


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The right separator gives a header; failing that, many rows of one width."""
    rows = list(islice(_records(sample, separator), _SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    score = 0
    for row in rows:
        if len(row) > 1 and not any(map(str.isdecimal, row[:4])):
            score = max(score, header_score(row[:_SAMPLE_COLUMNS]))
        if score >= 2 * LEAST_HEADER_SCORE:
            break
    return score, max(widths.values(), default=0)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    """Like `csv.reader`, but a quote that is not closed properly never swallows the rows after it."""
    padded = separator != "\t" and f'{separator} "' in text[:_SAMPLE_CHARACTERS]
    spanning = re.compile(rf'[ ]*"(?:[^"]++|"")*+"[ ]*(?={re.escape(separator)}|[\r\n]|\Z)')
    position = 0
    while match := _LINE.match(text, position):
        line, start, position = match[0], position, match.end()
        if len(line) > limits.LAST_COLUMN.most:
            limits.LAST_COLUMN.check(re.sub(r'"[^"]*"', "", line).count(separator))
        if '"' not in line:
            yield line.rstrip(separator + "\r\n").split(separator)
            continue
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=padded))
        if fields and fields[-1].endswith(("\n", "\r")):
            fields, position = _spanning_record(text, start, separator, spanning)
        yield fields


def _spanning_record(text: str, position: int, separator: str, quoted: re.Pattern[str]) -> tuple[list[str], int]:
    """The record at `position`, in which a quoted cell may hold line breaks, and where the next one starts."""
    plain = re.compile(rf"[^\r\n{re.escape(separator)}]*")
    fields: list[str] = []
    while True:
        if match := quoted.match(text, position):
            fields.append(match[0].strip(" ")[1:-1].replace('""', '"'))
        elif match := plain.match(text, position):
            fields.append(match[0])
        limits.CELL_CHARACTERS.check(len(fields[-1]))
        limits.LAST_COLUMN.check(len(fields))
        position = match.end() if match else position
        if not text.startswith(separator, position):
            return fields, position + (2 if text.startswith("\r\n", position) else 1)
        position += 1
