"""The start of a long text, with an ellipsis that shows there is more: as a value, and as a formula."""

from rollup.problems import ELLIPSIS, excerpt


def shortened(text: str, most: int) -> str:
    """The text on one line, with at most so many characters.

    >>> shortened("R1 R2", 5), shortened("R1 R2 R3", 5)
    ('R1 R2', 'R1 R…')
    """
    return excerpt(text, most).replace("\n", " ")


def shortened_by_formula(text: str, most: int) -> str:
    return f'SUBSTITUTE(IF(LEN({text})>{most},LEFT({text},{most - 1})&"{ELLIPSIS}",{text}&""),CHAR(10)," ")'
