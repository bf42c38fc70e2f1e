// Tables from rows of cells. A cell is text, or {text} with one of: head; field (a control's name);
// button ([name, value]); colour, edges and meaning (an entry of a heat map).

const kindOf = (cell) => (cell.head ? "head" : (cell.field ?? (cell.button ? "button" : "text")));

function makeCell(cell) {
  const element = document.createElement(cell.head ? "th" : "td");
  if (cell.button) element.append(document.createElement("button"));
  if (cell.edges) element.tabIndex = 0;
  if (cell.field) {
    const input = Object.assign(document.createElement("input"), { type: "text", name: cell.field, autocomplete: "off" });
    input.ariaLabel = cell.field.replace(/\d+/, " $&");
    element.append(input);
  }
  return element;
}

/** The elements are kept while the table's shape is, so that focus and half-typed text survive. */
export function fillTable(table, given) {
  const rows = (given ?? []).map((row) => row.map((cell) => (typeof cell === "string" ? { text: cell } : cell)));
  const shape = JSON.stringify(rows.map((row) => row.map(kindOf)));
  if (table.shape !== shape) {
    table.shape = shape;
    table.replaceChildren();
    for (const row of rows) table.insertRow().append(...row.map(makeCell));
  }
  rows.forEach((row, i) =>
    row.forEach((cell, j) => {
      const element = table.rows[i].cells[j];
      element.cell = cell;
      if (cell.field) return; // bind.js fills it, as it does every field
      const target = element.firstElementChild ?? element;
      target.textContent = cell.text;
      if (cell.button) [target.name, target.value] = cell.button;
      if (cell.colour) element.style.background = cell.colour;
    }),
  );
}
