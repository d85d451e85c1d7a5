// Each function lists the faults of one kind in the open report.

const all = selector => [...document.querySelectorAll(selector)];
const quote = element => element.textContent.slice(0, 80);

// On a screen a table may scroll sideways, but on paper nothing can.
function overflows() {
  const faults = [], page = document.documentElement, onPaper = matchMedia("print").matches;
  if (page.scrollWidth > page.clientWidth) faults.push(`the page is ${page.scrollWidth} px wide`);
  for (const element of all("math, .fraction, .root, .math, table, figure > *")) {
    if (!onPaper && element.closest(".scrolls")) continue;
    const holder = element.parentElement.closest(".numerator, .denominator, .radicand, .eq, td, th, p, li, .scrolls, body");
    const inner = element.getBoundingClientRect(), outer = holder.getBoundingClientRect();
    const excess = Math.max(inner.right - outer.right, outer.left - inner.left);
    if (inner.width > 0 && excess > 1) faults.push(`${excess.toFixed(0)} px too wide: ${quote(element)}`);
  }
  return faults;
}

function shrunk(least) {
  const size = element => parseFloat(getComputedStyle(element).fontSize);
  return all("math.fits").filter(m => size(m) < least * size(m.parentElement))
    .map(m => `shrunk to ${(size(m) / size(m.parentElement)).toFixed(2)}: ${quote(m)}`);
}

function malformed() {
  const faults = [], ids = all("[id]").map(element => element.id);
  if (new Set(ids).size < ids.length) faults.push(`IDs repeat: ${ids.filter((id, i) => ids.indexOf(id) < i)}`);
  for (const link of all("a[href^='#']")) {
    if (!document.getElementById(link.getAttribute("href").slice(1))) faults.push(`a link to nothing: ${link.getAttribute("href")}`);
  }
  for (const [tags, count] of [["mfrac, mroot, msub, msup, mover", 2], ["msubsup, munderover", 3]]) {
    for (const element of all(tags)) if (element.children.length !== count) faults.push(`bad ${element.tagName}: ${quote(element)}`);
  }
  for (const element of all("*")) {
    if (element.tagName === "SCRIPT" || [...element.attributes].some(a => a.name.startsWith("on"))) faults.push(`script: ${element.outerHTML.slice(0, 80)}`);
  }
  for (const image of all("img")) if (!image.naturalWidth) faults.push("a picture does not show");
  for (const face of document.fonts) if (face.status === "error") faults.push(`${face.family} does not load`);
  return faults;
}

// lineStarts gives the first character of each line of the first equation.
function lineStarts() {
  const starts = [];
  let right = Infinity;
  for (const piece of document.querySelector(".eq").querySelectorAll("math")) {
    const box = piece.getBoundingClientRect();
    if (box.left < right - 1) starts.push(piece.textContent[0]);
    right = box.right;
  }
  return starts;
}
