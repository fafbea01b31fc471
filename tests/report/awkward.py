"""BOMs that strain a workbook: every status and family, text that a spreadsheet might act on, and long texts."""

import pandas as pd

from tests.support import write

HOSTILE = ("=1+1 ", "{=SUM(A1)}", "+cmd", "@x", "https://example.com/x", "<r>&</r>", 'say "x"', "#N/A", "a\x1b[31mb")

_HEADER = "Reference,Description,Package,Quantity,Pitch (mm),Lead Width (mm),Lead Finish,Solder,Coating (%)"
_BOM = f"""
    {_HEADER},Applied Voltage,Exposure,Value,Supplier
    U1,,LQFP-64,1,,,matte tin,,,,long-term,,North
    U2 U3,,TSSOP-20,2,,,Call TI,Sn63Pb37,40%,3V3,,,South
    U4,,SOIC-8,1,,1.5,,,,,,,
    U5,,Gizmo,1,,,,,,,,,
    U6,,SOIC-8,#REF!,,,,,,,,,
    U7,,SSOP-28,1,,,,,,,,DNP,
    U8,,MSOP-10,1,,,hot solder dip,,,-12,humid-clean,,
    U9,,MSOP-10,1,,,,,lots,,,,
    U10,,MSOP-10,1,,,,,,,on the moon,,
    U11,,BGA-256_17x17mm_P1.0mm,1,,,,,,,,,
    C1-C4,,0402,4,,,NiPdAu,,,0,,,
    J1,,PinHeader_2x05_P2.54mm,1,,,,,,,,,
    H1,,MountingHole_3.2mm,1,,,,,,,,,
    """


def write_awkward(path):
    write(path, _BOM)
    quoted = ('"' + text.replace('"', '""') + '"' for text in HOSTILE)
    with path.open("a", encoding="utf-8") as file:
        file.writelines(f"R{number},{text},0603,1,,,,,,,,,{text}\n" for number, text in enumerate(quoted, 1))
    return path


LONG_TEXTS = {
    "Reference": ", ".join(f"C{number}" for number in range(101, 221)),
    "Description": "Multilayer ceramic capacitor for general use, with a flexible termination and a nickel barrier",
    "Part Number": "WWM-0402-104K-050-FLEX-AUTOMOTIVE-REEL-13-INCH",
    "Value": "100 nF, 50 V, X7R, 10 %, 贴片陶瓷电容",
    "Package": "Capacitors_of_the_company_library:C_0402_1005Metric_Pad0.74x0.62mm_HandSolder",
    "Notes": "Bought for the whole programme, and kept in the dry store until the line calls for them",
    "Name of the supplier and of the branch that delivers": "The northern warehouse of our usual distributor",
}
SHORT_TEXTS = {"Reference": "U1", "Description": "Buffer", "Part Number": "AB-1", "Value": "x2", "Package": "TSSOP-20"}


def write_wordy(path):
    """A BOM with a line whose texts are all long, a plain line, and an unknown part without designators."""
    unknown = {"Package": "An_unknown_gizmo_of_many_words_that_are_joined_up", "Quantity": 1}
    pd.DataFrame([LONG_TEXTS | {"Quantity": 120}, SHORT_TEXTS | {"Quantity": 1}, unknown]).to_csv(path, index=False)
    return path
