"""`python -m tools.benchmarks.viewer`: how smoothly the live disk moves, in headless Chromium.

The window is 1366×768, and there is no graphics card. The yardstick is the frame rate of the same
page while nothing moves: 60 a second on an idle machine. Processor time is its main thread's.
"""

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

import hyptools as ht
from tests.browser.driver import chromium

from .speed import synthetic

SETTLED = "document.querySelector('.hyptools-disk')?.painter.settled"
# One event in every frame, for three seconds; events from outside could not come that fast.
GESTURE = """async (kind) => {
  const canvas = document.querySelector(".ht-canvas"), start = performance.now();
  let frames = 0;
  for (; performance.now() - start < 3000; frames++) {
    const angle = (performance.now() - start) / 300;
    const at = { clientX: 420 + 100 * Math.cos(angle), clientY: 400 + 60 * Math.sin(angle) };
    const deltaY = -30 * Math.sin(angle);
    const event = { ...at, pointerId: 1, shiftKey: kind === "slide", deltaY };
    if (kind === "zoom") canvas.dispatchEvent(new WheelEvent("wheel", event));
    else if (kind !== "nothing") canvas.dispatchEvent(new PointerEvent("pointermove", event));
    await new Promise(requestAnimationFrame);
  }
  return [frames, (performance.now() - start) / 1000];
}"""


def networks() -> dict[str, tuple[ht.Embedding, Any]]:
    """`worm`, and two large networks on a ring, at radii that follow the degrees."""
    worm = ht.datasets.load("worm")
    found = {"worm": (ht.embed(worm), worm)}
    for N in (5_000, 20_000):
        G, rng = synthetic(N, "hubs"), np.random.default_rng(0)
        while G.size() < 8 * N:
            G.add_edge(*rng.choice(N, 2, replace=False).tolist())
        for node in G:
            G.nodes[node]["group"] = 7 * node // N
        net = ht.Network(G)
        theta = 2 * np.pi * (np.array(net.nodes) / N + rng.normal(0, 0.01, (2, len(G))))
        r = 2 * np.log(N / (1 + np.array([net.out_degree, net.in_degree])))
        emb = ht.Embedding(net.nodes, *ht.geometry.from_polar(r, theta), "hyperbolic")
        found[f"{len(G):,} nodes, {G.size():,} links"] = emb, G
    return found


def measure(browser: Any, path: Path) -> None:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(120_000)
    meter = page.context.new_cdp_session(page)
    meter.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy() -> float:
        metrics = meter.send("Performance.getMetrics")["metrics"]
        return next(metric["value"] for metric in metrics if metric["name"] == "TaskDuration")

    start = time.perf_counter()
    page.goto(path.as_uri())
    page.wait_for_selector("[data-updates]")
    first = time.perf_counter() - start
    page.wait_for_function(SETTLED)
    size, whole = path.stat().st_size / 1e6, time.perf_counter() - start
    print(f"  {size:.1f} MB; first picture after {first:.1f} s, all links after {whole:.1f} s")
    yardstick = 0.0
    for kind in ("nothing", "pan", "zoom", "hover", "slide"):
        page.mouse.move(520, 400)
        if kind in ("pan", "slide"):
            page.mouse.down()
        before = busy()
        frames, seconds = page.evaluate(GESTURE, kind)
        rate, cost = frames / seconds, 1000 * (busy() - before) / frames
        yardstick = yardstick or rate
        print(f"  {kind:8}{rate:4.0f} frames/s, {rate / yardstick:.2f} of the yardstick;", end=" ")
        print(f"{cost:.0f} ms of processor time a frame", flush=True)
        page.mouse.up()
        if kind in ("pan", "zoom"):
            page.get_by_role("button", name="Reset").click()
            page.wait_for_function(SETTLED)
    page.close()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        print(f"Chromium {browser.version}")
        for name, (emb, G) in networks().items():
            print(name)
            ht.explore(emb, G).save(path := Path(folder, "map.html"))
            measure(browser, path)


if __name__ == "__main__":
    main()
