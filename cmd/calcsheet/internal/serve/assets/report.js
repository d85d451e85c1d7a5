// The report stands in a frame that runs no script. It is changed in place,
// so that its fonts stay loaded and the reader's place is kept.

import {byID} from "./common.js";

const frame = byID("report");
let shown = "";
let shownHead = "";

export const hasReport = () => shown !== "";

export const frameReady = new Promise(resolve => {
  if (document.readyState === "complete") resolve();
  else addEventListener("load", resolve);
});

export function showReport(html) {
  if (html === shown) return;
  shown = html;
  const page = frame.contentDocument;
  const next = new DOMParser().parseFromString(html, "text/html");
  for (const link of next.querySelectorAll('a[href]:not([href^="#"])')) {
    Object.assign(link, {target: "_blank", rel: "noopener noreferrer"});
  }
  const restorePlace = notePlace(page);
  // A policy in the page would add to the one that it has; the server's already holds.
  next.querySelector("meta[http-equiv]")?.remove();
  if (next.head.innerHTML !== shownHead) {
    shownHead = next.head.innerHTML;
    page.head.replaceChildren(...next.head.childNodes);
  }
  page.documentElement.lang = next.documentElement.lang;
  page.documentElement.style.overflowAnchor = "none";
  page.body.replaceChildren(...next.body.childNodes);
  restorePlace();
  if (page.fonts.status === "loading") page.fonts.ready.then(restorePlace);
}

// notePlace gives a function that scrolls back to the same line, even if the text above it has grown or shrunk.
function notePlace(page) {
  const view = page.defaultView;
  const {scrollX, scrollY} = view;
  const marks = [];
  for (const node of scrollY > 0 ? page.querySelectorAll("[id]") : []) {
    const {top, height} = node.getBoundingClientRect();
    if (height > 0) marks.push({id: node.id, top});
  }
  marks.sort((a, b) => Math.abs(a.top) - Math.abs(b.top));
  return () => {
    const mark = marks.find(({id}) => page.getElementById(id));
    const shift = mark && page.getElementById(mark.id).getBoundingClientRect().top - mark.top;
    view.scrollTo(scrollX, mark ? view.scrollY + shift : scrollY);
  };
}

export function focusReport() {
  frame.focus();
  frame.contentWindow.focus();
}
