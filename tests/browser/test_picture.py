"""What the picture shows, and one part filling the page."""

import pytest
from playwright.sync_api import expect

from tests.browser.screen import coloured_share


def choose(screen, label):
    screen.page.get_by_label("What the picture shows").select_option(label=label)
    screen.settle()


def test_the_prism_alone_until_explode_brings_out_the_pieces(screen):
    screen.open()
    pieces = screen.picture()
    choose(screen, "Prism")
    whole = screen.picture()
    assert ("T₁" in screen.labels(), "α = 90°" in screen.labels()) == (False, True)
    assert "show=prism" in screen.page.url
    screen.drag(screen.slider("explode"), 0, 0.6, release=False)  # the server has not heard of it
    assert "T₁" in screen.labels()
    screen.drag(screen.slider("explode"), 0.6, 0)
    assert screen.picture() == whole != pieces


def test_one_piece_alone_and_the_next(screen):
    screen.open()
    choose(screen, "One piece")
    assert (screen.labels().count("cut off"), "T₁" in screen.labels()) == (2, True)
    screen.click(screen.canvas, 0.1, 0.8)
    screen.canvas.press("Enter")
    expect(screen.text("piece.title")).to_have_text("Piece T₂")
    expect(screen.text("gap")).to_contain_text("T₂ is the outlined tetrahedron")


@pytest.mark.parametrize(
    ("query", "label"), [("beta=100", "negative length"), ("alpha=127", "no such vertex")]
)
def test_a_refused_picture_is_an_outline_that_says_where_it_fails(screen, query, label):
    screen.open(query)
    assert label in screen.labels()
    assert " = " not in screen.labels()
    assert 0.002 < coloured_share(screen.picture()) < 0.04


def test_a_click_reaches_a_tick_that_the_thumb_covers(screen):
    screen.open("ell=0.53")
    box = screen.slider("ell").bounding_box()
    screen.page.mouse.click(
        box["x"] + 8 + (box["width"] - 16) * (0.5067 - 0.005) / 1.995, box["y"] + box["height"] / 2
    )
    expect(screen.text("gap")).to_contain_text("At ℓ* the pieces close up")


@pytest.mark.parametrize(
    ("query", "key", "part", "slider"),
    [
        ("", "1", ".picture", "beta"),
        ("", "2", ".plot", "ell"),
        ("page=tetrahedron", "3", "[data-table=jacobian]", "a13"),
    ],
)
def test_a_key_fills_the_page_and_the_last_slider_stays_at_hand(screen, query, key, part, slider):
    screen.open(f"present=1&{query}")
    screen.resize(1024, 768)
    screen.slider(slider).press("ArrowRight")
    screen.page.keyboard.press(key)
    screen.settle()
    boxes = [each.bounding_box() for each in screen.page.locator(part).filter(visible=True).all()]
    assert min(box["width"] for box in boxes) > 950
    assert sum(box["height"] for box in boxes) > 520
    assert screen.layout_faults() == []
    before = screen.field(slider).input_value()
    screen.drag(screen.slider(slider), 0.3, 0.36)
    assert screen.field(slider).input_value() != before
    screen.page.keyboard.press("Escape")
    screen.settle()
    assert screen.page.locator(f"main > :not(.bar) [type=range][name={slider}]").is_visible()
    assert screen.layout_faults() == []


def test_the_first_screen_has_no_enlarging_button_until_the_mouse_comes(screen):
    screen.open()
    button = screen.page.get_by_role("button", name="Enlarge the picture")
    expect(button).to_have_css("opacity", "0")
    screen.canvas.hover()
    expect(button).to_have_css("opacity", "1")
    button.click()
    screen.settle()
    assert "enlarge=picture" in screen.page.url
    assert screen.canvas.bounding_box()["height"] > 680
