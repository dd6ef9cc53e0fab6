"""Driving the pages of the four other models with real key presses."""

from tests.browser import driving

ROW_HEIGHT = 35


def open_view(page, tab, view=None):
    driving.open_tab(page, tab)
    if view:
        page.get_by_test_id("stButtonGroup").get_by_text(view, exact=True).click()
        driving.settle(page)


def type_in_field(page, label, text):
    """Without Enter."""
    page.get_by_label(label, exact=True).click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(text)


def select_cell(page, row, across, editor=0):
    """`row` is from 1, and `across` is the share of the table's width. The grid is a canvas."""
    grid = page.get_by_test_id("stDataFrame").nth(editor)
    grid.locator("canvas").first.wait_for()
    grid.scroll_into_view_if_needed()
    box = grid.bounding_box()
    place = box["x"] + across * box["width"], box["y"] + (row + 0.5) * ROW_HEIGHT
    # The grid ignores a press until it has noticed the pointer.
    page.mouse.move(*place, steps=2)
    driving.pause(page, 200)
    page.mouse.click(*place)
    driving.pause(page, 300)


def type_in_cell(page, row, across, text, editor=0):
    """Without Enter."""
    select_cell(page, row, across, editor)
    box = page.locator("#portal :is(input, textarea)")
    # A click on the cell that was selected already has opened it.
    if not box.count():
        page.keyboard.press("Enter")
    box.press("ControlOrMeta+a")
    page.keyboard.type(text, delay=20)


def enter(page):
    page.keyboard.press("Enter")
    driving.pause(page, 500)
    driving.settle(page)


def edit_cell(page, row, across, text, editor=0):
    type_in_cell(page, row, across, text, editor)
    driving.pause(page, 200)
    enter(page)
