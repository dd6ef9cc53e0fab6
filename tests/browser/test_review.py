from tests.browser import driving
from tests.browser.driving import go_to, open_tab, press, shows, visit

_COVERED_BUTTONS = """toast => {
    const over = toast.getBoundingClientRect();
    return [...document.querySelectorAll("button")].filter(button => {
        const box = button.getBoundingClientRect();
        return !toast.contains(button) && box.width && box.left < over.right && box.right > over.left
            && box.top < over.bottom && box.bottom > over.top;
    }).map(button => button.innerText);
}"""


def test_a_toast_covers_no_button(page, dashboard_url):
    visit(page, f"{dashboard_url}/method")
    open_tab(page, "Profile")
    press(page, "Use this profile")
    toast = page.get_by_test_id("stToast")
    toast.hover()  # which holds it open
    header = page.get_by_test_id("stHeader").bounding_box()
    box = toast.bounding_box()
    assert box["y"] + box["height"] <= header["y"] + header["height"]
    assert toast.evaluate(_COVERED_BUTTONS) == []


def test_a_cell_of_the_months_matrix_opens_its_calculation(page, dashboard_url):
    visit(page, f"{dashboard_url}/method")
    go_to(page, "Monthly review")
    driving.click_box(page, 2, 1)
    shows(page, "Cell 2C: incidents at 5 to under 10")
    assert page.locator(".grid .chosen").inner_text().startswith("2C: 6")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    shows(page, "Cell 3C: serious incidents at 5 to under 10")
    driving.click_box(page, 2, 2)
    shows(page, "Click one to see what is behind it.")
    driving.click_box(page, 2, 2)
    for title in ("Method", "Monthly review"):
        go_to(page, title)
    shows(page, "Click one to see what is behind it.")
