"""A quote that a message cuts short says so: "R1" must not pass for the "R120" that it was cut from."""

import pytest

import rollup
from tests.support import write

HEADER = "Reference,Package,Quantity,DNP\nU1,SOIC-8,1,\nU2,SOIC-8,1,\n"
MANY = " ".join(f"R{number}" for number in range(100, 140))


@pytest.mark.parametrize(
    "typed, row",
    [
        ("some " * 60, "U3,SOIC-8,{},\n"),
        ("Approved for the second build by the board. " * 6, "{},,,\n"),
        ("U3 " * 60, "{},SOIC"),
    ],
    ids=["cell", "row", "last line"],
)
def test_what_was_found_ends_in_an_ellipsis_where_it_is_cut(tmp_path, typed, row):
    result = rollup.run(write(tmp_path / "b.csv", HEADER + row.format(typed)))
    cut = [each.found for each in result.problems if each.found and 100 < len(each.found) < len(typed.strip())]
    assert cut and all(found.endswith("…") and typed.startswith(found[:-1]) for found in cut)


def test_a_reason_marks_where_its_list_of_parts_is_cut(tmp_path):
    result = rollup.run(write(tmp_path / "b.csv", f"{HEADER}{MANY},0402,40,{MANY}\n"))
    assert "R108, R109" in result.lines[-1].reason and "…" in result.lines[-1].reason
