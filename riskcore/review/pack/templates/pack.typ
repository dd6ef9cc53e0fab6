#let pack = json(bytes(sys.inputs.pack))
#let colour(name) = rgb(pack.colours.at(name))
#let muted = colour("ink").lighten(30%)
#let hairline = 0.4pt + colour("grey").lighten(40%)

#set document(title: pack.title)
#set text(font: "DejaVu Sans", size: 8.5pt, fill: colour("ink"), ligatures: false)
#set par(spacing: 0.9em)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 18mm, bottom: 18mm),
  header: if pack.mark != "" { align(center, text(weight: "bold", fill: colour("accent"), pack.mark)) },
  footer: context text(7pt, fill: muted)[#pack.footer #h(1fr) #counter(page).display("1 / 1", both: true)],
)
#show heading.where(level: 1): set text(13pt, fill: colour("accent"))
#show heading.where(level: 1): set block(above: 1.4em, below: 0.7em)
#show heading.where(level: 2): set text(10pt)
#show heading.where(level: 2): set block(above: 1.2em, below: 0.7em)
// A very long word may break anywhere, so that it cannot run out of its cell.
#show regex("\S{22,}"): word => word.text.clusters().map(box).join()

#let tiles(part) = grid(
  columns: (1fr, 1.25fr, 1fr),
  gutter: 3mm,
  ..part.tiles.map(tile => block(width: 100%, inset: 3mm, radius: 2pt, stroke: hairline)[
    #text(fill: muted, tile.label) \
    #v(0.1em)
    #text(18pt, weight: "bold", tile.value) \
    #text(7.5pt)[Last month: #tile.last_month \ A year ago: #tile.last_year]
  ]),
)

#let matrix-cell(cell) = {
  let here = cell.rate != ""
  block(
    width: 100%,
    height: 9mm,
    radius: 2pt,
    fill: colour(cell.tolerability).lighten(if here { 35% } else { 75% }),
    stroke: if here { 1.4pt + colour("ink") },
    align(center + horizon, if here [#cell.name: #cell.score \ *#cell.rate*] else { text(7.5pt, fill: muted)[#cell.name: #cell.score] }),
  )
}

#let matrix(part) = grid(
  columns: (auto,) + (1fr,) * 5,
  gutter: 1mm,
  align: (x, y) => horizon + if x == 0 { right } else { center },
  pad(right: 1mm, text(7.5pt)[Per 100,000 \ movements]),
  ..part.columns.map(name => text(7.5pt, weight: "bold", name)),
  ..part.rows.map(row => (pad(right: 1mm, text(7.5pt, row.label)), ..row.cells.map(matrix-cell))).flatten(),
)

#let listing(part) = {
  set text(7.5pt)
  let flexible = part.columns.any(column => column.share > 0)
  block(breakable: part.rows.len() > 8, table(
    columns: part.columns.map(column => if column.share > 0 { column.share * 1fr } else if flexible { auto } else { 1fr }),
    align: part.columns.map(column => if column.numeric { right } else { left }),
    stroke: (x: none, y: hairline),
    inset: (x: 4pt, y: 3.5pt),
    // Each word of a long heading takes a line, which keeps columns of numbers narrow.
    table.header(..part.columns.map(column => table.cell(
      align: bottom,
      strong(if column.share == 0 and column.label.len() > 11 { column.label.replace(regex(" (\S{4,})"), found => "\n" + found.captures.first()) } else { column.label }),
    ))),
    ..part.rows.map(row => row.zip(part.columns).map(((value, column)) => table.cell(
      breakable: false,
      fill: if column.coloured and value in pack.colours { colour(value).lighten(65%) },
      value,
    ))).flatten(),
    ..if part.more != "" {
      (table.cell(colspan: part.columns.len(), align: left, stroke: (bottom: none), text(fill: muted, part.more)),)
    },
  ))
}

#let form(part) = table(
  columns: (32mm, 1fr),
  stroke: (x: none, top: none, bottom: hairline),
  inset: (x: 0pt, y: 4pt),
  ..part.fields.map(((label, value)) => (strong(label), if value == "" { v(9mm) } else { value })).flatten(),
)

#let lay-out(part) = {
  if part.kind == "lead" { par(text(12pt, weight: "bold", part.text)) }
  else if part.kind == "text" { if part.text != "" { par(part.text) } }
  else if part.kind == "small" { par(text(7.5pt, fill: muted, part.text)) }
  else if part.kind == "heading" { heading(level: 2, part.text) }
  else if part.kind == "bullets" { list(spacing: 0.9em, ..part.lines) }
  else if part.kind == "chart" { image(bytes(part.svg), format: "svg", width: 100%) }
  else if part.kind == "together" { block(breakable: false, above: 1.2em, part.blocks.map(lay-out).join()) }
  else if part.kind == "beside" { grid(columns: (1.1fr, 1fr), gutter: 3mm, align: horizon, ..part.blocks.map(lay-out)) }
  else { (tiles: tiles, matrix: matrix, table: listing, form: form).at(part.kind)(part) }
}

#if pack.airline != "" { block(below: 0.8em, text(11pt, fill: muted, pack.airline)) }
#block(below: 1.2em, text(18pt, weight: "bold", fill: colour("accent"), pack.title))
#pack.front.map(lay-out).join()
#pagebreak(weak: true)
#let section(part) = [#heading(part.title) #part.blocks.map(lay-out).join()]
// The method stays with the sign-off, so that no page holds signatures alone.
#for body in (..pack.sections.slice(0, -2).map(section), pack.sections.slice(-2).map(section).join()) {
  v(1.8em, weak: true)
  // What takes less than about half a page is not split.
  layout(size => block(breakable: measure(body, width: size.width).height > 150mm, body))
}
