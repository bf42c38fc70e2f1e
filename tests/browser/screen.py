"""The page as a visitor works it: by the names of its controls, with a real mouse."""

CURVES = """() => Bokeh.documents.flatMap((document) => [...document.all_models])
    .filter((model) => model.name === "bold").map((model) => [...model.data.y])"""


class Screen:
    def __init__(self, browser, url, **options):
        self.url, self.faults = url, []
        self.page = page = browser.new_context(viewport={"width": 1366, "height": 768}, **options).new_page()
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        page.on("request", lambda r: r.url.startswith((url, "blob:", "data:")) or self.faults.append(r.url))
        self.canvas = page.get_by_role("application")

    def open(self, query=""):
        self.page.goto(f"{self.url}?{query}")
        self.settle()

    def settle(self):
        self.page.wait_for_selector(".app[aria-busy=false]")
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def text(self, key):
        return self.page.locator(f'[data-text="{key}"]').first

    def field(self, name):
        return self.page.locator(f'[type=text][name="{name}"]')

    def slider(self, name):
        return self.page.locator(f'[type=range][name="{name}"]')

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def type(self, name, text):
        self.field(name).fill(text)
        self.field(name).press("Enter")
        self.settle()

    def point(self, element, x, y=0.5):
        box = element.bounding_box()
        return box["x"] + x * box["width"], box["y"] + y * box["height"]

    def drag(self, element, start, end, release=True):
        self.page.mouse.move(*self.point(element, start))
        self.page.mouse.down()
        self.page.mouse.move(*self.point(element, end), steps=8)
        if release:
            self.page.mouse.up()
        self.settle()

    def click(self, element, x, y):
        self.page.mouse.click(*self.point(element, x, y))
        self.settle()

    def picture(self):
        """The middle of the 3D view, clear of its buttons and focus ring."""
        box = self.canvas.bounding_box()
        clip = {
            "x": box["x"] + 20,
            "y": box["y"] + 50,
            "width": box["width"] - 40,
            "height": box["height"] - 110,
        }
        return self.page.screenshot(clip=clip)

    def curves(self):
        return self.page.evaluate(CURVES)

    def download(self, name):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=name).click()
        return download.value.path()
