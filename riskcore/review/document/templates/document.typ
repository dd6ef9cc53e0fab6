#let doc = json(bytes(sys.inputs.document))
#let colour(name) = rgb(doc.colours.at(name))
#let muted = colour("ink").lighten(30%)
#let hairline = 0.4pt + colour("grey").lighten(40%)

#set document(title: doc.title)
#set text(font: "DejaVu Sans", size: 8.5pt, fill: colour("ink"), ligatures: false)
#set par(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 18mm, bottom: 18mm),
  header: if doc.mark != "" { align(center, text(weight: "bold", fill: colour("accent"), doc.mark)) },
  footer: context text(7pt, fill: muted)[#doc.footer #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#show heading.where(level: 1): set text(13pt, fill: colour("accent"))
#show heading.where(level: 1): set block(above: 1.4em, below: 0.7em)
#show heading.where(level: 2): set text(10pt)
#show heading.where(level: 2): set block(above: 1.2em, below: 0.7em)
// A very long word may break anywhere, so that it cannot run out of its cell.
#show regex("\S{22,}"): word => word.text.clusters().map(box).join()

#let tiles(part) = grid(
  columns: (1fr,) * part.tiles.len(),
  gutter: 3mm,
  ..part.tiles.map(tile => block(width: 100%, inset: 2.5mm, radius: 2pt, stroke: hairline)[
    #text(8pt, fill: muted, tile.label) \
    #v(0.1em)
    #text(16pt, weight: "bold", tile.value) \
    #text(7.5pt, tile.notes.join(linebreak()))
  ]),
)

#let matrix-cell(cell) = {
  let here = cell.value != ""
  block(
    width: 100%,
    height: 8.8mm,
    radius: 2pt,
    fill: colour(cell.tolerability).lighten(if here { 35% } else { 75% }),
    stroke: if here { 1.4pt + colour("ink") },
    align(center + horizon, if here [#cell.name \ *#cell.value*] else { text(7.5pt, fill: muted)[#cell.name] }),
  )
}

#let matrix(part) = grid(
  columns: (auto,) + (1fr,) * part.columns.len(),
  gutter: 1mm,
  align: (x, y) => horizon + if x == 0 { right } else { center },
  pad(right: 1mm, text(7.5pt, part.corner)),
  ..part.columns.map(name => text(7.5pt, weight: "bold", name)),
  ..part.rows.map(row => (pad(right: 1mm, text(7.5pt, row.label)), ..row.cells.map(matrix-cell))).flatten(),
)

#let listing(part) = {
  set text(7.5pt)
  let flexible = part.columns.any(column => column.stretch > 0)
  block(breakable: part.rows.len() > 8, table(
    columns: part.columns.map(column => if column.stretch > 0 { column.stretch * 1fr } else if flexible { auto } else { 1fr }),
    align: part.columns.map(column => if column.numeric { right } else { left }),
    stroke: (x: none, y: hairline),
    inset: (x: 4pt, y: 3.5pt),
    // Each word of a long heading takes a line, which keeps columns of numbers narrow.
    table.header(..part.columns.map(column => table.cell(
      align: bottom,
      strong(if column.stretch == 0 and column.label.len() > 11 { column.label.replace(regex(" (\S{4,})"), found => "\n" + found.captures.first()) } else { column.label }),
    ))),
    ..part.rows.map(row => row.zip(part.columns).map(((value, column)) => table.cell(
      breakable: false,
      fill: if column.coloured and value in doc.colours { colour(value).lighten(65%) },
      value,
    ))).flatten(),
    ..if part.more != "" {
      (table.cell(colspan: part.columns.len(), align: left, stroke: (bottom: none), text(fill: muted, part.more)),)
    },
  ))
}

// What takes less than about half a page is not split.
#let whole(body) = layout(size => block(width: 100%, breakable: measure(body, width: size.width).height > 110mm, body))

#let form(part) = block(sticky: true, whole(table(
  columns: (if part.fields.keys().any(label => label.len() > 18) { 58mm } else { 32mm }, 1fr),
  column-gutter: 2mm,
  stroke: (x: none, top: none, bottom: hairline),
  inset: (x: 0pt, y: 4pt),
  ..part.fields.pairs().map(((label, value)) => (strong(label), if value == "" { v(9mm) } else { value })).flatten(),
)))

#let heat-grid(part) = {
  set text(7pt)
  block(breakable: false, grid(
    columns: (auto,) + (1fr,) * part.columns.len(),
    gutter: 0.5mm,
    inset: (x: 1pt, y: 3.5pt),
    align: (x, y) => horizon + if x == 0 { right } else { center },
    part.corner,
    ..part.columns.map(strong),
    ..part.rows.zip(part.cells).map(((label, cells)) => (
      pad(right: 1mm, label),
      ..cells.map(((words, shade)) => grid.cell(fill: rgb(part.colour).lighten(96% - 70% * shade), words)),
    )).flatten(),
  ))
}

#let paragraph(part) = if part.text != "" {
  if part.style == "lead" { par(text(12pt, weight: "bold", part.text)) }
  else if part.style == "small" { par(text(7.5pt, fill: muted, part.text)) }
  else if part.style == "heading" { heading(level: 2, part.text) }
  else { par(part.text) }
}

#let lay-out(part) = {
  if part.kind == "bullets" { list(spacing: 0.9em, ..part.lines) }
  else if part.kind == "picture" { align(center, image(bytes(part.svg), format: "svg", width: part.width * 100%, alt: part.description)) }
  else if part.kind == "together" { block(breakable: false, above: 1.2em, width: 100%, part.blocks.map(lay-out).join()) }
  else if part.kind == "beside" { grid(columns: (1fr,) * part.blocks.len(), gutter: 3mm, ..part.blocks.map(lay-out)) }
  else { ("text": paragraph, "tiles": tiles, "matrix": matrix, "heat grid": heat-grid, "table": listing, "form": form).at(part.kind)(part) }
}

// What would overflow the page is set wider, and then shrunk to fit.
#let one-page(body) = layout(page => {
  let height(factor) = measure(block(width: page.width / factor, body)).height
  let factor = (1, 0.95, 0.9, 0.85, 0.8, 0.7).find(factor => factor * height(factor) <= page.height)
  if factor == 1 { return body }
  let width = page.width / if factor == none { 0.7 } else { factor }
  let shrunk = if factor == none { page.height / height(0.7) } else { factor }
  place(top + left, scale(shrunk * 100%, origin: top + left, block(width: width, height: page.height / shrunk, body)))
})

#let title = {
  if doc.owner != "" { block(below: 0.8em, text(11pt, fill: muted, doc.owner)) }
  block(below: 1.2em, text(18pt, weight: "bold", fill: colour("accent"), doc.title))
}
#if doc.front == () { title } else {
  one-page(title + doc.front.map(lay-out).join())
  if doc.sections != () { pagebreak() }
}
#let waiting = []
#for (number, section) in doc.sections.enumerate(start: 1) {
  let body = waiting + heading(section.title) + section.blocks.map(lay-out).join()
  waiting = if section.stays_with_next and number < doc.sections.len() { body } else { [] }
  if waiting == [] {
    v(1.8em, weak: true)
    whole(body)
  }
}
