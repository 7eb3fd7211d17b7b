// Plays the recordings that recording.py made of disks and explorers. It needs no kernel.

/* global renderDisk -- the viewer's widget, from disk.js */

/**
 * @typedef {object} Frame  Its numbers are places in the pool.
 * @property {string} [label]  The position of the control.
 * @property {string} [caption]
 * @property {number} [picture]
 * @property {Record<string, number>[]} disks
 */

/**
 * @typedef {object} Recording
 * @property {Frame[]} frames
 * @property {any[]} pool
 * @property {number} start
 * @property {string} [slider]  The name of the control, if it is a slider,
 * @property {string} [menu]  or if it is a menu.
 * @property {string} [alt]
 * @property {string[]} [fixed]  The settings of the controls that were left out.
 * @property {boolean} [followsDisk]  Whether the caption depends on clicks and drags.
 * @property {"triangle" | null} liveCaption  What computes the caption after a drag.
 */

/** Stands in for the widget's connection to a kernel. */
class RecordedModel {
  /** @type {Record<string, any>} */
  state = {};
  /** @type {Set<() => void>} */
  listeners = new Set();
  /** Called when the reader has clicked or dragged. */
  save_changes = () => {};

  /** @param {string} name */
  get(name) {
    return this.state[name];
  }

  /** @param {string} name @param {unknown} value */
  set(name, value) {
    this.state[name] = value;
  }

  /** @param {string} _event @param {() => void} listener */
  on(_event, listener) {
    this.listeners.add(listener);
  }

  /** Change the state as a kernel would. @param {Record<string, unknown>} parts */
  receive(parts) {
    Object.assign(this.state, parts);
    for (const listener of this.listeners) listener();
  }
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent @param {Tag} tag @param {object} properties
 */
function addElement(parent, tag, properties = {}) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  return parent.appendChild(element);
}

/**
 * The slider or the menu.
 * @param {Element} root @param {Recording} recording @param {(frame: Frame) => void} show
 */
function addControl(root, { frames, start, slider, menu, fixed }, show) {
  const row = addElement(root, "div", { className: "replay-controls" });
  const label = addElement(row, "label");
  addElement(label, "span", { textContent: slider ?? menu });
  if (menu) {
    const select = addElement(label, "select");
    for (const frame of frames) addElement(select, "option", { textContent: frame.label });
    select.selectedIndex = start;
    select.addEventListener("change", () => show(frames[select.selectedIndex]));
  } else {
    const range = { type: "range", max: String(frames.length - 1), value: String(start) };
    const input = addElement(label, "input", { ...range, ariaLabel: slider });
    const readout = addElement(label, "b");
    const name = () => {
      readout.textContent = input.ariaValueText = frames[input.valueAsNumber].label ?? "";
    };
    name();
    input.addEventListener("input", () => {
      name();
      show(frames[input.valueAsNumber]);
    });
  }
  if (fixed?.length) {
    addElement(row, "small", { textContent: `Adjustable in the notebook: ${fixed.join(" · ")}` });
  }
}

/**
 * The caption of `triangle_explorer`, by the hyperbolic law of cosines at ζ = 1.
 * @param {number[][]} corners  Their positions in the native disk.
 */
function triangleCaption(corners) {
  const { acos, asinh, atan2, cosh, hypot, max, min, sin, sinh, sqrt } = Math;
  const polar = corners.map(([x, y]) => [hypot(x, y), atan2(y, x)]);
  const sides = polar.map(([r1, phi1], i) => {
    const [r2, phi2] = polar[(i + 1) % 3];
    const sideways = sinh(r1) * sinh(r2) * sin((phi1 - phi2) / 2) ** 2;
    return 2 * asinh(sqrt(sinh((r1 - r2) / 2) ** 2 + sideways));
  });
  const words = ["ab", "bc", "ca"].map((name, i) => `${name} = ${sides[i].toFixed(2)}`);
  if (min(...sides) <= 1e-6) return words.join(" · "); // two corners on one spot have no angle
  let sum = 0;
  sides.forEach((a, i) => {
    const [b, c] = [sides[(i + 1) % 3], sides[(i + 2) % 3]];
    const cosine = (cosh(b) * cosh(c) - cosh(a)) / (sinh(b) * sinh(c));
    sum += (acos(max(-1, min(cosine, 1))) * 180) / Math.PI;
  });
  return [...words, `the angles add up to ${sum.toFixed(0)}°`].join(" · ");
}

/** @param {Element} root @param {Recording} recording */
function replay(root, recording) {
  const { frames, pool, followsDisk } = recording;
  let shown = frames[recording.start];
  if (frames.length > 1) addControl(root, recording, show);
  const row = addElement(root, "div", { className: "replay-disks" });
  const models = shown.disks.map(() => new RecordedModel());
  const picture = "picture" in shown ? addElement(root, "img", { alt: recording.alt }) : null;
  const caption = addElement(root, "p", { className: "replay-caption", role: "status" });
  root.classList.add("tex2jax_ignore", "mathjax_ignore");

  /** @param {Frame} frame */
  function show(frame) {
    models.forEach((model, i) => {
      // The reader's selection stays, unless the caption is about the recorded one.
      const parts = Object.entries(frame.disks[i]).filter(
        ([name, place]) => followsDisk || !model.get(name) || place !== shown.disks[i][name],
      );
      model.receive(Object.fromEntries(parts.map(([name, place]) => [name, pool[place]])));
    });
    if (picture) Object.assign(picture, pool[Number(frame.picture)]);
    caption.textContent = frame.caption ?? "";
    root.classList.remove("replay-outdated");
    shown = frame;
  }

  /** Disks side by side select the same node. @param {RecordedModel} changed */
  function follow(changed) {
    for (const model of models) {
      if (model !== changed) model.receive({ _chosen: changed.get("_chosen") });
    }
    root.classList.add("replay-outdated");
    const remark = "Recorded before your change, which only the notebook can follow:";
    caption.textContent = `${remark}\n${shown.caption}`;
  }

  function measureTriangle() {
    const { places } = /** @type {any} */ (root.querySelector(".hyptools-disk")).disk;
    caption.textContent = triangleCaption([0, 1, 2].map((corner) => places.flat(corner)));
  }

  show(shown);
  for (const model of models) {
    // A slide has no room for the panel, and reveal.js would take its sections for slides.
    if (root.closest(".reveal")) model.set("_options", { ...model.get("_options"), compact: true });
    // @ts-expect-error: the name comes from another script
    renderDisk({ model, el: addElement(row, "div") });
    if (recording.liveCaption === "triangle") model.save_changes = measureTriangle;
    else if (followsDisk) model.save_changes = () => follow(model);
  }
}

for (const data of document.querySelectorAll(".replay > script")) {
  replay(/** @type {Element} */ (data.parentElement), JSON.parse(data.textContent));
}

// Paper is white, so a page in the dark theme is printed in the light one.
addEventListener("beforeprint", () => {
  const { dataset } = document.documentElement;
  const theme = dataset.theme;
  // The browser prints before a disk can be drawn again, so content.css inverts the dark ones.
  const canvases = document.querySelectorAll('.hyptools-disk[data-theme="dark"] canvas');
  for (const canvas of canvases) canvas.classList.add("drawn-dark");
  dataset.theme = "light";
  const restore = () => {
    dataset.theme = theme;
    for (const canvas of canvases) canvas.classList.remove("drawn-dark");
  };
  addEventListener("afterprint", restore, { once: true });
});
