"use strict";
const collator = new Intl.Collator("en", { numeric: true });

function sortBy(table, header) {
  const isText = header.classList.contains("text");
  const order = header.getAttribute("aria-sort");
  const sign = (order ? order === "descending" : isText) ? 1 : -1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");

  const body = table.tBodies[0];
  const entries = Array.from(body.rows, (row) => {
    const cell = row.cells[header.cellIndex];
    return { row, key: isText ? cell.textContent : cell.dataset.value };
  });
  const compare = isText ? collator.compare : (a, b) => Number(a) - Number(b) || 0;
  // Empty cells come last in both directions.
  entries.sort((a, b) => !a.key - !b.key || sign * compare(a.key, b.key));
  body.replaceChildren();
  for (const { row } of entries) body.append(row);
}

for (const table of document.querySelectorAll("table")) {
  const section = table.closest("section");
  const input = section.querySelector("input");
  const rows = Array.from(table.tBodies[0].rows);
  const texts = rows.map((row) => Array.from(row.cells, (cell) => cell.textContent).join("\n").toLowerCase());

  const search = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    rows.forEach((row, index) => (row.hidden = !words.every((word) => texts[index].includes(word))));
    const shown = rows.filter((row) => !row.hidden).length;
    section.querySelector("output").value = `${shown.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
  };
  input.addEventListener("input", search);
  search();
  for (const header of table.tHead.rows[0].cells) header.addEventListener("click", () => sortBy(table, header));
}
