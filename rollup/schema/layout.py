"""The names by which rollup's own workbooks are written and recognised."""

from enum import Enum
from typing import NamedTuple

SUMMARY = "Summary"
ROLL_UP = "Roll Up"
MODEL = "Model"
WHISKER = "Whisker"
SHORTING = "Shorting Prob."
USER_NOTES = "User Notes"
OPTIONS = "Options"
PARTS_LIBRARY = "Parts Library"
NETS = "Nets"
BOARD = "Board"
BOARD_DATA = "Board Data"
SCREENING = "Screening"
PROBLEMS = "Problems"
REVISION = "Revision Info."
KEPT_MESSAGES = "Kept Messages"
SETTINGS_TABS = (MODEL, WHISKER, SHORTING, OPTIONS)
# The tabs that are read back when a results workbook is run again.
INPUT_TABS = (ROLL_UP, *SETTINGS_TABS, USER_NOTES, PARTS_LIBRARY, NETS, BOARD_DATA, SCREENING)
# These are read back too, for what they say of the original file.
RECORD_TABS = (REVISION, PROBLEMS, KEPT_MESSAGES)


class Purpose(Enum):
    """What a tab is for, and so its colour. Working tabs are hidden."""

    FINDINGS = "#C55A11"
    INPUTS = "#70AD47"
    STUDY = "#2F5FA8"
    RECORD = "#7F7F7F"
    WORKING = "#D9D9D9"


class Tab(NamedTuple):
    purpose: Purpose
    about: str


_FINDINGS, _INPUTS, _STUDY, _RECORD, _WORKING = Purpose
TABS = {
    SUMMARY: Tab(_FINDINGS, "The total, how much of the BOM it covers, and the worst lines"),
    USER_NOTES: Tab(_INPUTS, "A short guide, and room for your notes"),
    ROLL_UP: Tab(_INPUTS, "Each line's inputs, shorts and reason"),
    NETS: Tab(_INPUTS, "The voltage of each net on the board"),
    MODEL: Tab(_INPUTS, "The assembly's settings, and one line step by step"),
    WHISKER: Tab(_INPUTS, "The exposures and whisker populations"),
    "Distribution Plots": Tab(_STUDY, "Spacing, length and bridging for the line on Model"),
    SHORTING: Tab(_INPUTS, "The probability that a bridge conducts"),
    REVISION: Tab(_RECORD, "The version, the files and how they were read"),
    "Reference Data": Tab(_RECORD, "The model's coefficients and sources"),
    PROBLEMS: Tab(_FINDINGS, "Errors, warnings and assumptions"),
    "Baseline": Tab(_FINDINGS, "What changed since the earlier revision"),
    BOARD: Tab(_FINDINGS, "Where on the board the shorts are"),
    "Traced": Tab(_FINDINGS, "The ray trace beside the simplified model"),
    "Sub-assemblies": Tab(_FINDINGS, "The subtotal of each sub-assembly"),
    "Mitigations": Tab(_STUDY, "What would lower the risk most"),
    "Uncertainty": Tab(_STUDY, "How far each input moves the total"),
    "Service Life": Tab(_STUDY, "The risk over the years"),
    SCREENING: Tab(_INPUTS, "The list of tin, part by part, for you to sign"),
    PARTS_LIBRARY: Tab(_INPUTS, "The parts that need a correction"),
    OPTIONS: Tab(_INPUTS, "The settings of the studies"),
    "Geometry": Tab(_WORKING, "The dimensions of every part that rollup worked out"),
    "Crossings": Tab(_WORKING, "The areas, view factors and spacings of those parts"),
    "Joints": Tab(_WORKING, "The gull-wing joints that formulas work out"),
    "Packages": Tab(_WORKING, "The packages that formulas know"),
    "Outlines": Tab(_WORKING, "The gull-wing catalogue, and how dimensions follow the pitch"),
    "Board Gaps": Tab(_WORKING, "The shorts in each gap of the board"),
    BOARD_DATA: Tab(_WORKING, "The board, kept so that this workbook can be run again"),
    KEPT_MESSAGES: Tab(_WORKING, "How the input was read, kept for the next run"),
    "Workings": Tab(_WORKING, "The parameters and nodes of the integrals"),
    "Changes": Tab(_WORKING, "What has been edited since the run"),
    "Lists": Tab(_WORKING, "The entries of the drop-downs"),
}
# In a workbook of format 1, a tab with one of these names is the user's own.
TABS_SINCE_FORMAT_2 = (
    NETS,
    "Baseline",
    BOARD,
    "Joints",
    "Packages",
    "Outlines",
    "Board Gaps",
    BOARD_DATA,
    KEPT_MESSAGES,
)

# On Revision Info.: the role of the file that the first run read, and what stands before a file's checksum.
ORIGINAL_FILE = "Original file"
CHECKSUM = "SHA-256 "

# Every workbook of ours has this text, and then its kind and format, in a cell of its first three rows.
STAMP = "rollup workbook:"
# The custom document property that holds the kind alone: template, results, comparison, fit or risk map.
KIND_PROPERTY = "rollup kind"

# Columns of Roll Up that rollup computes. They are neither inputs nor the user's own columns.
COMPUTED_HEADINGS = {
    "line": "Line",
    "status": "Status",
    "shorts": "Total Shorts",
    "shorts_per_part": "Shorts per Part",
    "read_as": "Read As",
    "reason": "Reason",
    "source_row": "BOM Row",
    "fitted": "Fitted Parts",
    "gaps": "Gaps per Part",
    "lead": "Lead Bridges per Gap",
    "solder": "Solder Bridges per Gap",
    "pad": "Pad Bridges per Gap",
    "shorting": "Shorting Probability",
    "uncoated": "Uncoated Share",
    "finish": "Finish Code",
    "tin": "Tin Share of Lead",
    "alloy": "Solder Code",
    "exposure": "Exposure No.",
    "geometry": "Geometry No.",
    "rank": "Rank Key",
    "stale": "Run Again",
    "text_at_run": "Text at Run",
    "sum_at_run": "Dimensions at Run",
}
# By the key of an input: the computed column that shows the start of its texts, if they are too long for their place.
SHORT_FORMS = {
    "references": "Reference, Shortened",
    "description": "Description, Shortened",
    "part_number": "Part Number, Shortened",
    "value": "Value, Shortened",
    "package": "Package, Shortened",
}
# In a workbook of format 1, a column with one of these headings is the user's own.
COMPUTED_SINCE_FORMAT_2 = {
    **{f"short_{key}": heading for key, heading in SHORT_FORMS.items()},
    "share": "Share of Total",
    "leads_used": "Leads in Use",
    "pitch_used": "Pitch in Use (mm)",
    "pad_gap_used": "Pad Gap in Use (mm)",
    "finish_used": "Finish in Use",
    "voltage_used": "Voltage in Use (V)",
    "coating_used": "Coating in Use (%)",
    "filled": "Filled Inputs",
    "package": "Row on Packages",
    "edited": "Dimensions Edited",
    "live_row": "Position for Joints",
    "joint_key": "Key of the Joint",
    "first_of_joint": "First with the Key",
    "joint": "Row on Joints",
    "words": "Words to Search",
    "solder_share": "Growing Share of Solder",
    "package_at_run": "Package at Run",
    "notes_at_run": "Notes at Run",
}
COMPUTED_HEADINGS |= COMPUTED_SINCE_FORMAT_2

# What rollup itself writes on User Notes, from row 4. Anything else there is the user's.
GUIDE = (
    "1. On Roll Up, give each line a package and a quantity (TSSOP-20, 3), or a part type, leads and pitch.",
    "2. On Model, set the voltage, coating, finish, solder and exposure. A line's own cell wins over these.",
    "3. Read the total on Summary. For the studies, or if a line says “needs a run”, save and run: rollup run FILE.",
    "Green cells are inputs. Blue cells are defaults, which seldom need changing. Select a cell to see its help.",
    "An edit to a cell with a dashed border takes effect only in a run. Grey figures are fixed.",
    "Empty and rarely needed columns of Roll Up are folded away: open them with the + above the column letters.",
    "The numbers compare designs, parts and mitigations. They do not predict field life.",
)
# The lines of the guide in format 1 that have since changed.
FORMER_GUIDE = (
    "3. Save, then run: rollup run YOUR-FILE.xlsx. A results workbook can be edited and run again in the same way.",
    "In results, an edit to a cell with a dashed border takes effect only when you run again. Grey figures are fixed.",
    "Rarely needed columns of Roll Up are folded away: open them with the + above the column letters.",
)
YOUR_NOTES = "Your notes (kept from run to run)"
