"""`make bench ARGS=sliders`: how long a slider's step takes, in real JupyterLab in Chromium.

The browser's clock runs from the key press to the first paint of the new picture, and on to the
new caption. R is a fresh pyplot redraw of the same network, timed in the same run.
"""

import io
import re
import sys
import tempfile
import timeit
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from playwright.sync_api import expect

import hyptools as ht
from tests.browser.driver import Lab, chromium, jupyterlab

TARGET = 50  # ms, for a step of the live disk on worm
CASES = [
    ("layout_explorer", "worm"),
    ("layout_explorer", "wikipedia"),
    ("low_rank_explorer", "worm"),
]
STEP = """async (handle, key) => {
  const root = handle.closest(".hyptools-explorer"), start = performance.now();
  const change = (element, name, wanted = () => true) => new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!wanted(element.getAttribute(name))) return;
      observer.disconnect();
      resolve(performance.now() - start);
    });
    observer.observe(element, { attributeFilter: [name] });
  });
  const disk = root.querySelector(".hyptools-disk");
  const image = root.querySelector(".hyptools-picture");
  const drawn = image
    ? new Promise((resolve) => (image.onload = () => resolve(performance.now() - start)))
    : change(disk, "data-updates");
  const captioned = change(root, "aria-busy", (busy) => busy === "false");
  handle.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  return [await drawn, Math.max(await drawn, await captioned)];
}"""


def redraw(name: str) -> float:
    G = ht.datasets.load(name)
    emb = ht.embed(G)

    def once() -> None:
        ht.plot(emb, G).savefig(io.BytesIO(), dpi=90)
        plt.close()

    return 1000 * float(np.median(timeit.repeat(once, number=1, repeat=7)))


def steps(lab: Lab, explorer: str, name: str) -> np.ndarray:
    """(steps, 2) milliseconds until the picture and until the caption."""
    lab.run(f"import hyptools as ht\nht.course.{explorer}(ht.datasets.load({name!r}))")
    handle = lab.page.locator(".noUi-handle").first
    times = []
    expect(handle).to_have_attribute("aria-label", re.compile("."))
    for key in (["ArrowRight"] * 5 + ["ArrowLeft"] * 5) * 3:
        lab.page.wait_for_timeout(600)  # the last step's animation has ended
        times.append(handle.evaluate(STEP, key))
    lab.stop_kernels()
    return np.array(times)


def main(wanted: list[str]) -> None:
    print("| one step | median | 9 in 10 within | ratio | target | until its caption |")
    print("| --- " * 6 + "|")
    with (
        tempfile.TemporaryDirectory() as folder,
        jupyterlab(Path(folder)) as address,
        chromium() as browser,
    ):
        page = browser.new_page(viewport={"width": 1366, "height": 900})
        for explorer, name in (case for case in CASES if not wanted or case[1] in wanted):
            drawn, captioned = steps(Lab(page, address, Path(folder, "course")), explorer, name).T
            middle, slow = np.percentile(drawn, [50, 90])
            target = f"{TARGET} ms" if (explorer, name) == CASES[0] else ""
            print(
                f"| `{explorer}`, {name} | {middle:.0f} ms | {slow:.0f} ms "
                f"| {middle / redraw(name):.2f} R | {target} | {np.median(captioned):.0f} ms |"
            )


if __name__ == "__main__":
    main(sys.argv[1:])
