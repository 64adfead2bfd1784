"use strict";

function compareCells(a, b) {
  const difference = parseFloat(a) - parseFloat(b);
  return Number.isNaN(difference) ? a.localeCompare(b, "en", { numeric: true }) : difference;
}

function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) {
    other.removeAttribute("aria-sort");
  }
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const cell = (row) => row.cells[heading.cellIndex].textContent;
  const isEmpty = (row) => Number(cell(row) === "" || cell(row) === "-");
  // Empty cells go last in either direction.
  const order = (a, b) => isEmpty(a) - isEmpty(b) || direction * compareCells(cell(a), cell(b));
  body.append(...Array.from(body.rows).sort(order));
}

for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => sortBy(heading));
}

// A printed page cannot be unfolded.
window.addEventListener("beforeprint", () => document.querySelector(".warnings")?.setAttribute("open", ""));
