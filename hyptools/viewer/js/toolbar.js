// The switches above the picture, the buttons beside it, and the help.

import { button, iconButton, make, touchOnly } from "./dom.js";
import { offers } from "./look.js";
import { savePicture } from "./png.js";
import { DARK, LIGHT } from "./theme.js";

/** @import { Disk } from "./disk.js" */

const HELP = [
  ["Click", "select a node; again for the next on the same spot"],
  ["Shift+click", "route from the selected node to this one"],
  ["Double-click", "a close view of a node and its neighbours"],
  ["Drag, arrow keys", "pan; with Shift, slide the hyperbolic plane"],
  ["Wheel, pinch, + −", "zoom"],
  ["/", "find a node; Enter selects, Shift+Enter routes to it"],
  ["N, P", "select the next or previous node, by size"],
  ["C", "move the selected node to the centre"],
  ["W, A, S, D", "move the selected point, where points are movable"],
  ["Esc", "clear the destination, then the selection"],
  ["0", "back to the first view"],
];

const TOUCH_HELP = [
  ["Tap", "select a node; again for the next on the same spot"],
  ["Double-tap", "a close view of a node and its neighbours"],
  ["Route", "then tap a start and a destination"],
  ["Drag", "pan; after Slide, slide the hyperbolic plane"],
  ["Pinch", "zoom"],
];

/**
 * A button that stays pressed.
 * @param {Disk} disk @param {string} name @param {string} title
 * @param {() => boolean} pressed @param {() => void} action @param {() => boolean} offered
 */
function toggle(disk, name, title, pressed, action, offered = () => true) {
  const element = button({ title }, action, name);
  disk.on("state", () => {
    element.setAttribute("aria-pressed", String(pressed()));
    element.hidden = !offered();
  });
  return element;
}

/**
 * Buttons of which one is pressed.
 * @param {Disk} disk @param {string} name @param {"view" | "show" | "tool"} setting
 * @param {(value: string) => void} choose @param {(value?: string) => boolean} offered
 * @param {string[][]} options  [value, name, explanation]
 */
function choice(disk, name, setting, choose, offered, options) {
  const buttons = options.map(([value, text, title]) => {
    const pressed = () => disk[setting] === value;
    return toggle(
      disk,
      text,
      title,
      pressed,
      () => choose(value),
      () => offered(value),
    );
  });
  const group = make("div", { class: "ht-choice", role: "group", "aria-label": name }, ...buttons);
  disk.on("state", () => (group.hidden = !offered()));
  return group;
}

/** @param {Disk} disk @param {HTMLElement} search */
export function toolbar(disk, search) {
  const hasView = (view = "native") => offers(disk, view);
  const views = choice(disk, "Disk", "view", (view) => disk.setView(view), hasView, [
    ["native", "Native", "The distance from the middle is drawn to scale"],
    ["poincare", "Poincaré", "The middle is enlarged, and the whole plane fits in the disk"],
    ["stretched", "Stretched", "Spread a thin ring of radii over the disk"],
    ["spread", "Spread", "Space the angles evenly, to see narrow branches"],
  ]);
  const directed = () => disk.places.directed;
  const roles = choice(disk, "Positions", "show", (show) => disk.setRoles(show), directed, [
    ["sources", "Sources", "Each node as the source of links"],
    ["targets", "Targets", "Each node as the target of links"],
    ["both", "Both", "Links run from a source position to a target position"],
  ]);
  const slides = () => disk.layout.plane && !["stretched", "spread"].includes(disk.view);
  const tools = choice(disk, "Dragging", "tool", (tool) => disk.set({ tool }), slides, [
    ["pan", "Pan", "Dragging moves the picture"],
    ["plane", "Slide", "Dragging slides the hyperbolic plane: no distance changes"],
  ]);
  const known = () => disk.graph.known;
  const route = toggle(
    disk,
    "Route",
    "Choose a start, then a destination",
    () => disk.routing,
    () => disk.askForRoute(!disk.routing),
    known,
  );
  const links = toggle(
    disk,
    "Links",
    "Show all links",
    () => disk.links,
    () => disk.set({ links: !disk.links }),
    known,
  );
  for (const element of [tools, links]) element.classList.add("ht-extra");
  return make("div", { class: "ht-bar" }, search, views, roles, tools, route, links);
}

/** Zoom, reset, saving, theme and help, beside the picture. @param {Disk} disk */
export function cornerButtons(disk) {
  const rows = (touchOnly() ? TOUCH_HELP : HELP).flatMap(([keys, effect]) => [
    make("dt", {}, keys),
    make("dd", {}, effect),
  ]);
  const help = make("dl", { class: "ht-help", hidden: "" }, ...rows);
  const showHelp = (/** @type {boolean} */ shown) => {
    help.hidden = !shown;
    ask.setAttribute("aria-expanded", String(shown));
  };
  const zoom = (/** @type {number} */ factor) => () => disk.aimAt(disk.frame.zoomed(factor), 200);
  const swap = () => disk.set({ theme: disk.theme === DARK ? LIGHT : DARK });
  const question = "M5.5 6a2.5 2.5 0 1 1 3.7 2.2Q8 8.9 8 10M8 12.7v.1";
  const ask = iconButton("Help", question, () => showHelp(help.hidden));
  ask.addEventListener("blur", () => showHelp(false));
  ask.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || help.hidden) return;
    showHelp(false);
    event.preventDefault(); // so that it does not also clear the selection
  });
  showHelp(false);
  const buttons = [
    iconButton("Zoom in", "M3 8h10M8 3v10", zoom(1.8)),
    iconButton("Zoom out", "M3 8h10", zoom(1 / 1.8)),
    iconButton("Reset", "M3.2 6.5A5 5 0 1 1 3.5 10.2M2.8 3v3.5h3.5", () => disk.reset()),
    iconButton("Save as PNG", "M8 2.5v7.5M5 7l3 3l3-3M3 13h10", () => savePicture(disk)),
    iconButton("Light or dark theme", "M13 9.5A5.3 5.3 0 1 1 6.5 3A4.7 4.7 0 0 0 13 9.5z", swap),
    ask,
  ];
  return [make("div", { class: "ht-corner" }, ...buttons), help];
}
