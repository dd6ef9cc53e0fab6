// Draws the markup of grid.py, which has escaped every text, and reports the box that is clicked.
export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.firstElementChild ?? parentElement.appendChild(document.createElement("div"));
  if (holder.markup !== data.markup) holder.innerHTML = holder.markup = data.markup;

  const table = holder.querySelector("table");
  table.classList.add("clickable");
  table.querySelector(".chosen")?.classList.remove("chosen");
  if (data.chosen) table.rows[data.chosen[0] + 1].cells[data.chosen[1] + 1].classList.add("chosen");
  // A dense grid would be a thousand tab stops; the page's own lists choose the same things.
  if (!table.matches(".dense")) for (const box of table.querySelectorAll("td")) box.tabIndex = 0;

  table.onclick = ({ target }) => {
    if (target.matches("td")) setTriggerValue("place", [target.parentElement.rowIndex - 1, target.cellIndex - 1]);
  };
  table.onkeydown = ({ key, target }) => {
    if (key === "Enter") target.click();
  };
}
