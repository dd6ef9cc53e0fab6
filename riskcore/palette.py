"""The colours of the dashboard and the pack. Each reads on a light and on a dark background."""

# Green, amber and red mean tolerability and nothing else.
GREEN, AMBER, RED = "#3f9d5f", "#e9a825", "#d5453d"
TOLERABILITY = {"acceptable": GREEN, "tolerable": AMBER, "unacceptable": RED}

BLUE, VIOLET, CYAN, PINK, GREY = "#3b7dd8", "#9061d9", "#2aa7c4", "#c765b0", "#8a93a0"
INK = "#16202c"
PRINT = {**TOLERABILITY, "ink": INK, "accent": BLUE, "grey": GREY}
"""By the names that the documents' templates use."""

FLAGS = {"high": VIOLET, "watch": BLUE, "none": GREY}


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:g})"
