// The index: a card for each sheet, with its verdict and its first figure.

import {byID, element, encodePath, getJSON, outcome} from "./common.js";

const {title, cards} = await getJSON("/shelf");
if (title) {
  document.title = byID("title").textContent = title;
  byID("about").hidden = true;
}

// An edition such as beam.uk shares the card of beam.
const names = new Set(cards.map(card => card.name));
const originalOf = ({name, lang}) => name.endsWith("." + lang) && names.has(name.slice(0, -3)) ? name.slice(0, -3) : name;
const linkTo = card => element("a", {href: "/sheet/" + encodePath(card.name), lang: card.lang}, card.title);

const items = cards.filter(card => originalOf(card) === card.name).map(card => {
  const editions = cards.filter(other => other !== card && originalOf(other) === card.name);
  const picture = element("div", {className: "picture", ariaHidden: "true"});
  const verdict = element("p", {className: "verdict", lang: card.lang});
  byID("cards").append(element("li", {}, picture, element("h2", {}, linkTo(card)),
    ...editions.map(edition => element("p", {className: "edition"}, linkTo(edition))), element("code", {}, card.name), verdict));
  return {card, picture, verdict};
});

for (const {card, picture, verdict} of items) {
  const state = await getJSON("/state/" + encodePath(card.name));
  const [className, words] = outcome(state);
  verdict.classList.add(className);
  verdict.textContent = words;
  const figure = state.verdict && new DOMParser().parseFromString(state.report, "text/html").querySelector("figure > svg");
  if (figure) picture.append(figure);
}
