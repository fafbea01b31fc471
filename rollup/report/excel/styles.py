"""Cell styles. A style is a string of these words, and a later word wins."""

NAVY, BLUE, ORANGE, TEAL, GREY, RED = "#1F3864", "#2F5FA8", "#C55A11", "#2A8C82", "#666666", "#9C0006"
PALE_RED, PALE_AMBER, PALE_GREY, PALE_ORANGE = "#FCE0DE", "#FFF2CC", "#F2F2F2", "#F4B183"

Properties = dict[str, str | int | bool]

_RULE: Properties = {"border": 1, "border_color": "#BFBFBF"}

STYLES: dict[str, Properties] = {
    "plain": {},
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "small": {"font_size": 9, "font_color": GREY},
    "section": {"bold": True, "font_color": NAVY, "bottom": 2, "bottom_color": NAVY},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "text_wrap": True, **_RULE},
    "bold": {"bold": True},
    "big": {"bold": True, "font_size": 20, "valign": "vcenter"},
    "middle": {"valign": "vcenter"},
    "wrap": {"text_wrap": True},
    # Only a text that does not fit is made smaller, such as one that a formula gives after an edit.
    "shrink": {"shrink": True},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
    "ruled": {"bottom": 1, "bottom_color": "#D9D9D9"},
    "link": {"font_color": "#0563C1", "underline": 1, "bottom": 1, "bottom_color": "#D9D9D9"},
    # As in the original spreadsheet: green inputs, blue defaults, blue figures and a light red result.
    "input": {"bg_color": "#E2F0D9", **_RULE},
    "default": {"bg_color": "#DDEBF7", **_RULE},
    "rerun": {"border": 3, "border_color": "#8C8C8C"},
    "live": {"font_color": BLUE},
    "fixed": {"font_color": GREY, "italic": True},
    "result": {"bg_color": PALE_RED},
    "alarm": {"bg_color": PALE_RED, "font_color": RED, "bold": True},
    "warning": {"font_color": RED, "bold": True},
    "caution": {"bg_color": PALE_AMBER, "font_color": "#7F6000"},
    "muted": {"bg_color": PALE_GREY, "font_color": GREY},
    "text": {"num_format": "@"},
    # A column keeps one notation, so that its figures can be compared by eye.
    "risk": {"num_format": "0.00E+00", "align": "right"},
    "chance": {"num_format": '[=0]0.00%;[<0.0001]"<0.01%";0.00%', "align": "right"},
    "share": {"num_format": '[=0]0.0%;[<0.001]"<0.1%";0.0%', "align": "right"},
    # A figure that stands alone takes the notation that suits its size.
    "lone-risk": {"num_format": "[<0.01]0.00E+00;[<10]0.0000;#,##0.0", "align": "right"},
    "limit": {"num_format": '"The limit is "General"."'},
    "percent": {"num_format": "0.0%", "align": "right"},
    "fine-percent": {"num_format": "0.00##%", "align": "right"},
    "count": {"num_format": "General", "align": "right"},
    "date": {"num_format": "yyyy-mm-dd"},
    "datetime": {"num_format": "yyyy-mm-dd hh:mm:ss"},
    "time": {"num_format": "[h]:mm:ss"},
    **{f"decimals{digits}": {"num_format": "0." + "0" * digits, "align": "right"} for digits in range(1, 10)},
}


def properties(style: str) -> Properties:
    return {key: value for word in style.split() for key, value in STYLES[word].items()}
