"""What the tests of the viewer, the live page and the gallery share."""

MARKUP = '</title></script><img src=x onerror="alert(1)"> & {{ 1 + 1 }} <!--'

FORCES = """\
# Two loads on a body. Their resultant is 5 kN.
kind = "forces"
title = "Two loads"
units = { length = "m", force = "kN" }
pole = [4, -2]  # by trial

loads = [
  { at = [0, 0], down = 2 },  # the lighter
  { at = [5, 1], down = 3 },
]
"""

DESK = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def touch(page, *frames):
    """Put fingers down at the first list of places, move them through the rest, and lift them."""
    screen = page.context.new_cdp_session(page)
    for index, fingers in enumerate(frames):
        points = [{"x": x, "y": y, "id": number} for number, (x, y) in enumerate(fingers)]
        screen.send(
            "Input.dispatchTouchEvent",
            {"type": "touchMove" if index else "touchStart", "touchPoints": points},
        )
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
