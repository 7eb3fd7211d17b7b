// The page of search results. A definition comes first, then the sections that explain the words.

/* global PASSAGES -- written by search.py */

/**
 * @typedef {object} Passage  A section, an entry of the glossary, or a function of the reference.
 * @property {"glossary" | "lesson" | "manual" | "reference"} kind
 * @property {string} address
 * @property {string} page
 * @property {string} heading
 * @property {string[]} paragraphs
 */

const KINDS = ["glossary", "lesson", "manual", "reference"];
const MOST_RESULTS = 50;
const WORDS_BEFORE = 12; // of an excerpt, before the word that was found
const EXCERPT_WORDS = 45;
const FORMULA_OR_WORD = /(?:\\\(.*?\\\)|\S)+/g;

/** Lower case and without accents, with single spaces around the words. @param {string} text */
function simplified(text) {
  const letters = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return ` ${letters.replace(/[^\p{L}\p{N}]+/gu, " ").trim()} `;
}

/**
 * How often a text has a word that begins with `term`. A short term must be the whole word, or
 * its plural, so that "MIC" does not find "microscope".
 * @param {string} text @param {string} term
 */
function occurrences(text, term) {
  const pattern = new RegExp(` ${term}${term.length <= 3 ? "s?(?= )" : ""}`, "g");
  return simplified(text).match(pattern)?.length ?? 0;
}

/**
 * Numbers by which the passages are sorted, smallest first; null if a term is missing.
 * @param {Passage} passage @param {string[]} terms
 */
function rank({ kind, heading, paragraphs }, terms) {
  const text = [heading, ...paragraphs].join(" ");
  if (!terms.every((term) => occurrences(text, term))) return null;
  const phrase = terms.join(" ");
  const isName = heading.split(",").some((name) => simplified(name).trim() === phrase);
  const inHeading = terms.every((term) => occurrences(heading, term));
  const isDefinition = kind === "glossary" && isName;
  const place = isDefinition ? 0 : inHeading ? 1 : 2;
  if (inHeading) return [place, KINDS.indexOf(kind), isName ? 0 : 1];
  return [place, -occurrences(text, phrase), KINDS.indexOf(kind)];
}

/** The words around the first term, which are marked. @param {Passage} p @param {string[]} terms */
function excerpt({ paragraphs }, terms) {
  const isFound = (/** @type {string} */ text) => terms.some((term) => occurrences(text, term));
  const hasPhrase = (/** @type {string} */ text) => occurrences(text, terms.join(" "));
  const paragraph = paragraphs.find(hasPhrase) ?? paragraphs.find(isFound) ?? paragraphs[0] ?? "";
  const words = paragraph.match(FORMULA_OR_WORD) ?? [];
  const latest = Math.min(words.findIndex(isFound) - WORDS_BEFORE, words.length - EXCERPT_WORDS);
  const first = Math.max(latest, 0);
  const shown = document.createElement("p");
  if (first > 0) shown.append("… ");
  for (const word of words.slice(first, first + EXCERPT_WORDS)) {
    const marked = Object.assign(document.createElement("mark"), { textContent: word });
    shown.append(isFound(word) ? marked : word, " ");
  }
  if (first + EXCERPT_WORDS < words.length) shown.append("…");
  return shown;
}

/** @param {Passage[]} passages @param {string} query @param {Element} root */
function showResults(passages, query, root) {
  const terms = simplified(query).trim().split(" ").filter(Boolean);
  if (!terms.length) return;
  const found = passages.flatMap((passage) => {
    const order = rank(passage, terms);
    return order ? [{ passage, order }] : [];
  });
  found.sort((a, b) => a.order.map((x, i) => x - b.order[i]).find(Boolean) ?? 0);

  const count = root.appendChild(document.createElement("p"));
  count.textContent = `Passages with these words: ${found.length}.`;
  if (found.length > MOST_RESULTS) count.append(` The first ${MOST_RESULTS} are shown.`);
  const list = root.appendChild(document.createElement("ol"));
  for (const { passage } of found.slice(0, MOST_RESULTS)) {
    const { address, page, heading } = passage;
    const link = Object.assign(document.createElement("a"), { href: address });
    link.textContent = page === heading ? page : `${page} › ${heading}`;
    list.appendChild(document.createElement("li")).append(link, excerpt(passage, terms));
  }
}

const query = new URLSearchParams(location.search).get("q") ?? "";
for (const field of document.querySelectorAll("input[name=q]")) field.setAttribute("value", query);
// @ts-expect-error: the name comes from another script
showResults(PASSAGES, query, document.getElementById("search-results"));
