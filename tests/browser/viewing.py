"""A live disk in a browser, seen and handled as a reader would."""

from dataclasses import dataclass

import networkx as nx
import numpy as np
from playwright.sync_api import Locator

import hyptools as ht

MARGIN = 22  # pixels between the disk and the edge of its canvas


def club():
    """Six people. Eva has no out-links and Finn no in-links; no two dots are near each other."""
    links = "Anna>Ben Ben>Anna Anna>Cleo Cleo>Ben Cleo>Dev Dev>Eva Finn>Anna Ben>Dev"
    G = nx.DiGraph(link.split(">") for link in links.split())
    nx.set_node_attributes(G, {node: "choir" if node < "D" else "chess" for node in G}, "group")
    S = ht.geometry.from_polar(np.array([1.5, 2, 2.5, 3, np.nan, 4]), np.arange(6.0))
    T = ht.geometry.from_polar(np.array([2.5, 1.2, 3.5, 2, 3, np.nan]), np.arange(6) + 0.45)
    return ht.Embedding(list(G), S, T, "hyperbolic"), G


@dataclass
class Viewer:
    root: Locator

    @property
    def page(self):
        return self.root.page

    @property
    def canvas(self):
        return self.root.locator(".ht-canvas")

    @property
    def heading(self):
        return self.root.locator("h3")

    def ask(self, expression):
        """A JavaScript expression of `disk` and `painter`, once the picture is complete."""
        self.page.wait_for_function("root => root.painter.settled", arg=self.root.element_handle())
        return self.root.evaluate(f"({{ disk, painter }}) => ({expression})")

    def pixel(self, point):
        """Where a point of the unit disk is in the window, before any zoom or pan."""
        self.canvas.scroll_into_view_if_needed()
        self.ask("0")
        box = self.canvas.bounding_box()
        radius = min(box["width"], box["height"]) / 2 - MARGIN
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        return float(x + radius * point[0]), float(y - radius * point[1])

    def pixel_of(self, dot):
        """Where a dot is in the window now."""
        x, y = self.ask(f"disk.frame.toScreen(disk.layout.spots[{dot}])")
        box = self.canvas.bounding_box()
        return box["x"] + x, box["y"] + y

    def color_at(self, pixel):
        """The canvas's red, green and blue at a pixel of the window."""
        self.ask("0")
        read = """(canvas, [x, y]) => {
            const { left, top } = canvas.getBoundingClientRect();
            return [...canvas.getContext("2d").getImageData(x - left, y - top, 1, 1).data];
        }"""
        return tuple(self.canvas.evaluate(read, list(pixel))[:3])

    def spots(self):
        """The dots as complex numbers, with the disk's rim at 1: sources, then targets."""
        return np.array(self.ask("disk.layout.spots.map(({ x, y }) => [x, y])")) @ [1, 1j]

    def names(self):
        """The names that are written on the canvas."""
        return self.ask("painter.labels.map((label) => label.name)")

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def find(self, text, key="Enter"):
        self.root.locator("input[type=search]").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.type(text)
        self.page.keyboard.press(key)

    def listed(self, section):
        return self.root.get_by_role("region", name=section).locator(".ht-node > span:nth-child(2)")

    def saved_words(self):
        """Save the PNG, and return what was written on it around the picture."""
        self.page.evaluate("""() => {
            const pen = CanvasRenderingContext2D.prototype, { fillText } = pen;
            const { toBlob } = HTMLCanvasElement.prototype;
            pen.fillText = function (text, ...place) {
                (this.canvas.words ??= []).push(text);
                fillText.call(this, text, ...place);
            };
            HTMLCanvasElement.prototype.toBlob = function (...given) {
                window.savedWords = this.words;
                Object.assign(HTMLCanvasElement.prototype, { toBlob });
                Object.assign(pen, { fillText });
                toBlob.call(this, ...given);
            };
        }""")
        with self.page.expect_download():
            self.press("Save as PNG")
        return self.page.evaluate("savedWords")

    def drag(self, start, stop):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*stop, steps=5)
        self.page.mouse.up()


def opened(page, folder, disk):
    """The disk's saved page, in a window of 1366×768."""
    disk.save(folder / "map.html")
    page.set_default_timeout(90_000)
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((folder / "map.html").as_uri())
    return Viewer(page.locator(".hyptools-disk"))


def embedded(page, folder, disk, width):
    """The disk as a notebook or the book has it: with its own height, in a column of a page."""
    disk.save(folder / "map.html")
    text = (folder / "map.html").read_text("utf-8").replace(".text), true);", ".text), false);")
    page.set_content(text.replace("<main>", f'<main style="width: {width}px">'))
    return Viewer(page.locator(".hyptools-disk"))


def watched(page, folder):
    """Yields a function that opens a disk. The page must raise no error and fetch nothing."""
    errors, fetched = [], set()
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("request", lambda request: fetched.add(request.url.split("#")[0]))
    yield lambda *given, **options: opened(page, folder, ht.explore(*given, **options))
    assert not errors
    assert fetched == {(folder / "map.html").as_uri()}
