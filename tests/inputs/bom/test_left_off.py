"""Which words take parts out of the total. Every expected count is derived from the sample beside it."""

import pytest

from rollup.inputs.bom.left_off.captions import not_fitted_caption
from rollup.inputs.bom.left_off.not_fitted import may_be_marked
from tests.inputs.samples import codes, fitted, problems, read

MARKS = [
    *("DNP", "Do not populate", "Don't fit", "Not to be fitted", "unstuffed", "no-pop", "Do not load", "not placed"),
    *("nicht bestückt", "non équipé", "ne pas câbler", "不贴片", "No montar", "no instalado", "sin montar"),
    *(
        "Não montar",
        "nao populado",
        "Non montare",
        "non montato",
        "未実装",
        "実装しない",
        "Не устанавливать",
        "не уст.",
    ),
]


def line_with(**cells):
    headings = ",".join(heading.replace("_", " ") for heading in cells)
    quoted = ",".join(f'"{cell}"' for cell in cells.values())
    return read(f"Reference,Qty,Package,{headings}\nR1-R4,4,0603,{quoted}\n")


def names_left_off(bom):
    return [part.designator for part in bom.lines[0].components() if part.fitted is False]


@pytest.mark.parametrize("text", [*MARKS, "NI", "DNP by default", "Pull-up for reset, DNP", "This part is not fitted"])
def test_a_note_leaves_a_line_off_and_is_quoted(text):
    bom = line_with(Notes=text)
    assert (fitted(bom), [(each.code, each.found) for each in problems(bom)]) == ([0], [("left-off", text)])
    assert may_be_marked({"notes": text})


@pytest.mark.parametrize("heading", ["Notes", "Description", "Value"])
@pytest.mark.parametrize(
    "text",
    [
        *("Do not mount heatsink", "Do not place vias underneath", "Do not populate pin 5", "Heatsink not fitted"),
        *("No longer DNP", "not DNP", "DNP removed", "DNP?", "DNP=false", "Do not place vias under R1"),
        *("No montar el disipador", "Не устанавливать радиатор"),
    ],
)
def test_words_about_something_else_remove_nothing(heading, text):
    bom = line_with(**{heading: text})
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})


@pytest.mark.parametrize(
    "text",
    [
        "Shield DNP",
        "Do not mount - heatsink",
        "Heatsink: do not fit",
        "DNP. Fitted on flight units",
        "HS1 DNP",
        "放熱板未実装",
        "NC",
        "Pin 3, DNP",
    ],
)
def test_a_note_must_be_understood_in_full(text):
    bom = line_with(Notes=text)
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        ({"Assembly_Info": "NF(R2 R4)"}, "R2 R4"),
        ({"Extra": "NI: R1-R2"}, "R1 R2"),
        ({"ASSY": "NI"}, "R1 R2 R3 R4"),
        ({"DNI": ",,,DNI"}, "R4"),
        ({"DNI": ",,,"}, ""),
        ({"Fitted": "Fitted,Not Fitted,Fitted,Fitted"}, "R2"),
        ({"Value": "1k,1k,DNP,1k"}, "R3"),
        ({"Notes": "R1 DNP; R3 DNP"}, "R1 R3"),
        ({"Notes": "R2 DNP, R3 is 10k"}, "R2"),
        ({"DNP": "R1", "Notes": "R3 not fitted"}, "R1 R3"),
        ({"DNP": "R1, R3", "Notes": "R3 not fitted"}, "R1 R3"),
        ({"Plating": "Ni"}, ""),
    ],
)
def test_parts_are_left_off_by_name(cells, names):
    bom = line_with(**cells)
    assert (names_left_off(bom), fitted(bom)) == (names.split(), [4 - len(names.split())])
    assert "fitted-in-doubt" not in codes(bom, "warning")


@pytest.mark.parametrize("cells", [{"DNI": ",DNI"}, {"DNP": "all but R2"}, {"Extra": "NI"}])
def test_what_cannot_be_told_is_counted_with_a_warning(cells):
    bom = line_with(**cells)
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})


def test_a_quantity_that_has_left_the_parts_out_is_not_reduced_again():
    assert fitted(read("Reference,Qty,Package,DNP,Notes\nR1-R4,2,0603,R1,R3 DNP\n")) == [2]


def test_a_collective_line_leaves_its_parts_off_their_own_lines():
    bom = read("Description,Qty,Ref Des\nParts NOT POPULATED in this build,2,R2 U9\nResistor 0603,2,R1 R2\n")
    assert fitted(bom) == [0, 1]


def test_an_option_for_the_same_place_leaves_the_other_part_on():
    assert fitted(read("Reference,Value,Package\nR1,10k,0603\nR1,0R DNP,0603\n")) == [1, 0]


@pytest.mark.parametrize("text", ["Heatsink not fitted", "Do not place vias here", "No longer DNP", "U5 DNP"])
def test_a_remark_is_no_caption(text):
    assert not_fitted_caption(text) == ""


@pytest.mark.parametrize("heading", ["Description", "Value"])
@pytest.mark.parametrize(
    "text",
    [
        *("DNP for rev A", "0R or DNP", "DNP if U1 is used", "Header pin 7 DNP"),
        *("Header, shield DNP", "Header (shield DNP)", "Header. Shield DNP", "Header with shield DNP"),
        *("NS(2x5)", "10k_NU", "open", "NONE"),
    ],
)
def test_a_name_with_a_weak_mark_is_counted_with_a_warning(heading, text):
    bom = line_with(**{heading: text})
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})


@pytest.mark.parametrize("heading", ["Description", "Value"])
@pytest.mark.parametrize("text", ["RES 10K DNP", "RES, 10 kOhm SMD DNP", "Shunt (DNP)", "NA(47k/1%)", "R0603-NC"])
def test_a_name_with_a_clear_mark_is_left_off(heading, text):
    bom = line_with(**{heading: text})
    assert (fitted(bom), codes(bom, "warning")) == ([0], set())
    assert may_be_marked({heading.lower(): text})


def test_the_contacts_of_a_switch_are_no_mark():
    bom = read("Reference,Value\nSW1,NC(2A)\nK1,SPST-NC\n")
    assert (fitted(bom), codes(bom, "warning")) == ([1, 1], set())


@pytest.mark.parametrize("header", ["", "Reference,Qty,Package\n"])
@pytest.mark.parametrize(("caption", "count"), [("Shield DNP", 1), ("DNP for rev A", 1), ("DNP parts", 0)])
def test_a_caption_must_be_understood_in_full(caption, count, header):
    bom = read(f"Reference,Qty,Package\nR1,1,0603\n\n{caption}\n{header}U1,1,SOIC-8\n")
    assert (fitted(bom), "fitted-in-doubt" in codes(bom, "warning")) == ([1, count], bool(count))


@pytest.mark.parametrize("value", ["N.C", "n.c.", "N.F.", "N/M"])
def test_a_short_mark_may_have_stops_or_a_stroke(value):
    assert fitted(line_with(Value=value)) == [0]


@pytest.mark.parametrize(("maker", "count"), [("Do not stuff", 0), ("DNP Electronics", 4)])
def test_a_mark_may_stand_in_place_of_the_maker(maker, count):
    assert fitted(line_with(Manufacturer=maker)) == [count]


def test_an_optional_column_is_no_variant():
    assert fitted(line_with(**{"Order code (optional)": "DNP"})) == [0]


@pytest.mark.parametrize(
    ("headings", "cells", "counts"),
    [
        ("Placed", ("no", "no"), [1, 1]),
        ("Sourced,Placed", ("yes,yes", "yes,no"), [1, 1]),
        ("Placed", ("yes", "no"), [1, 0]),
    ],
)
def test_a_checklist_for_assembly_leaves_nothing_off(headings, cells, counts):
    assert fitted(read(f"Reference,Package,{headings}\nR1,0603,{cells[0]}\nU1,SOIC-8,{cells[1]}\n")) == counts


@pytest.mark.parametrize("text", ["not needed", "Nicht notwendig", "unused"])
def test_a_part_that_is_not_needed_is_counted_with_a_warning(text):
    bom = line_with(Status=text)
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})


@pytest.mark.parametrize(
    ("heading", "text"),
    [
        ("Notes", "Do not place. Hand solder after reflow"),
        ("Notes", "DNP; now populated"),
        ("Notes", "DNP. Install after coating"),
        ("Description", "Transceiver DNP 3.0"),
    ],
)
def test_a_mark_that_the_rest_of_its_cell_takes_back_is_counted_with_a_warning(heading, text):
    bom = line_with(**{heading: text})
    assert (fitted(bom), codes(bom, "warning")) == ([4], {"fitted-in-doubt"})
