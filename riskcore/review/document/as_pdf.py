"""A document as A4 PDF. Typst gets its content as JSON, so no text is ever read as markup."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib
import typst

from riskcore.palette import PRINT
from riskcore.review.document.blocks import Beside, Block, Chart, HeatGrid, Picture, Together
from riskcore.review.document.document import Document
from riskcore.review.document.drawing import chart_svg

_TEMPLATE = Path(__file__).parent / "templates" / "document.typ"
_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")  # DejaVu Sans, which has Cyrillic
_TEXT_WIDTH_MM = 178


def render(document: Document) -> bytes:
    content = {
        **document.model_dump(include={"title", "owner", "mark", "footer"}),
        "colours": PRINT,
        "front": _drawn(document.front),
        "sections": [{**dict(section), "blocks": _drawn(section.blocks)} for section in document.sections],
    }
    inputs = {"document": json.dumps(content)}
    return typst.compile(str(_TEMPLATE), font_paths=[str(_FONTS)], sys_inputs=inputs)


def _drawn(blocks: Sequence[Block], width_mm: float = _TEXT_WIDTH_MM) -> list[dict[str, Any]]:
    """The blocks as the template takes them: a chart is a picture that fits its room."""

    def drawn(block: Block) -> dict[str, Any]:
        match block:
            case Chart():
                return Picture(svg=chart_svg(block.chart, width_mm, block.height_mm)).model_dump()
            case HeatGrid():
                return {**block.model_dump(exclude={"values"}), "cells": block.shaded()}
            case Beside() | Together():
                across = len(block.blocks) if isinstance(block, Beside) else 1
                return {"kind": block.kind, "blocks": _drawn(block.blocks, width_mm / max(across, 1))}
        return block.model_dump()

    return [drawn(block) for block in blocks]
