"""Each fails when BokehJS changes under web/workarounds.js."""

from playwright.sync_api import expect

COUNT_PARSERS = """() => {
    const provider = Bokeh.require("models/text/providers").default_provider;
    const { tex2svg } = provider.MathJax;
    window.parsers = 0;
    provider._mathjax = { ...provider.MathJax, tex2svg: (...given) => (window.parsers++, tex2svg(...given)) };
}"""


def test_an_axis_label_is_typeset_once(new_screen):
    new_screen.open()
    new_screen.page.evaluate(COUNT_PARSERS)
    counts = []
    for _ in range(2):
        new_screen.press("By angle")
        new_screen.press("Curves")
        counts.append(new_screen.page.evaluate("window.parsers"))
    assert counts[0] == counts[1] > 0


def test_the_map_is_an_image_and_a_pointer_finds_its_angles(screen):
    screen.open("view=map")
    screen.page.mouse.move(*screen.on_plot(3, 72, 60), steps=3)
    expect(screen.page.locator(".bk-tooltip-content")).to_contain_text("≈ 2.")
    screen.page.mouse.click(*screen.on_plot(3, 30, 40))
    expect(screen.field("gamma")).to_have_value("30°")
    expect(screen.field("beta")).to_have_value("40°")


def test_our_plots_are_painted_on_the_processor_and_other_canvases_are_not(screen):
    screen.open()
    hint = "(canvas) => canvas.getContext('2d').getContextAttributes().willReadFrequently"
    assert screen.page.locator(".plot canvas").first.evaluate(hint)
    assert not screen.page.evaluate(f"({hint})(document.createElement('canvas'))")
