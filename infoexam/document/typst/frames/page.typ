// The page and the blocks of a document. Lines have a fixed height, like TeX's struts, and grow round a fraction.
#let rule = 0.4pt
#let shade = luma(226)
#let gap = box(width: 0.17em)
#let prose = par.with(leading: 0.1em)
#let anywhere(word) = word.clusters().join(box())
#let typed(body) = text(font: "DejaVu Sans Mono", size: 0.872em, body)
#let boxed(body) = box(stroke: rule, inset: (x: 0.25em), outset: (y: 0.1em), body)

#let frame(title, width, height, margin, bottom, size, footer-size, footer, body) = {
  set text(font: "New Computer Modern", size: size, top-edge: 0.83em, bottom-edge: -0.33em, overhang: false)
  // A formula may reach into the leading that is set here, but not into a paragraph's own.
  set par(leading: 0pt, spacing: 0.6em, linebreaks: "simple")
  set block(spacing: 0.65em)
  show math.equation: set text(weight: 400)
  show heading: set text(size: size)
  set page(width: width, height: height, margin: (rest: margin, bottom: bottom), footer-descent: 0pt, footer: {
    set text(size: footer-size)
    place(alignment.bottom + left, dy: -9mm, block(width: 100% - 30mm, context query(<footer>).map(it => it.value).join()))
    place(alignment.bottom + right, dy: -9mm, context {
      "Page " + str(here().page()) + " of " + str(counter(page).final().first())
    })
  })
  // The title and the footer name the student. As styles of the body, they would make all of it differ.
  {
    set document(title: title, date: none)
    [#metadata(footer)<footer>]
  }
  body
}

#let sheet(body) = page(margin: 0pt, footer: none, place(top + left, body))

#let shrunk(factor, body) = scale(factor * 100%, origin: top + left, reflow: true, body)

#let fit(width, height: 1000mm, body) = context {
  let size = measure(body)
  let factor = calc.min(width.to-absolute() / calc.max(size.width, 1pt), height / calc.max(size.height, 1pt))
  if factor >= 1 { box(body) } else { box(shrunk(factor, box(width: size.width + 0.01pt, body))) }
}

#let centred(body) = block(width: 100%, breakable: false, spacing: 0.85em, align(center, body))

// Whole on one page, unless it is too tall for that.
#let keep(width, tallest, body) = context block(
  breakable: measure(body, width: width).height > tallest, spacing: 0.85em, body,
)

#let headline(level, factor, note-width, note, listed, body) = block(
  sticky: true, breakable: false, width: 100%, above: (1.7em, 1.4em, 1em).at(level - 1), below: 0.55em,
  {
    let body = if level == 3 { strong(body) } else {
      show heading: it => text(size: factor * 1em, it.body)
      heading(level: level, outlined: listed, body)
    }
    if note == none { body } else {
      grid(columns: (1fr, note-width), body, pad(top: 0.8em * (factor - 1), align(right, note)))
    }
    if level == 1 { block(above: 0.3em, line(length: 100%, stroke: 0.6pt)) }
  },
)

#let contents() = {
  show outline.entry.where(level: 1): set block(above: 0.5em, below: 0.1em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  show outline.entry.where(level: 1): set outline.entry(fill: none)
  show outline.entry.where(level: 2): set block(spacing: 0pt)
  set outline.entry(fill: repeat(".", gap: 0.5em))
  block(outline(title: none, depth: 2, indent: 1.5em))
}

// Each line is its left side and its right side. A left side too wide to line up starts at the margin.
#let equation(indent, widest, breakable, lines) = block(inset: (left: indent), spacing: 0.75em, breakable: breakable, context {
  let widths = lines.map(((lhs, _)) => if lhs == none { 0pt } else { measure(lhs).width })
  let column = calc.max(0pt, ..widths.filter(width => width <= widest))
  set par(spacing: 0.45em)
  for ((lhs, rhs), width) in lines.zip(widths) {
    par(leading: 0.35em, hanging-indent: column + 1.33em, {
      if width <= widest { h(column - width) }
      lhs
      if column > 0pt or lhs != none { box(width: 0.28em) }
      rhs
    })
  }
})

#let matrix(columns, rows, bar, marked, ..cells) = grid(
  columns: (0.28em, auto, 0.28em),
  stroke: (x, _) => if x == 0 { (left: 0.6pt, y: 0.6pt) } else if x == 2 { (right: 0.6pt, y: 0.6pt) },
  [],
  pad(x: -0.1em, y: 0.1em, grid(
    columns: columns, rows: rows, align: center + horizon, inset: (x: 0.36em, y: 0.05em),
    fill: if marked != () { (_, y) => if y in marked { shade } },
    ..if bar != none { (grid.vline(x: bar, stroke: rule),) },
    ..cells,
  )),
  [],
)

#let beside(..terms) = grid(columns: terms.pos().len(), column-gutter: 0.45em, align: horizon, ..terms)

#let cells = grid.with(inset: (x: 0.5em, y: 0.22em))

// A smaller font, unlike scaling, leaves a table free to run over the page.
#let narrowed(width, body) = context {
  let natural = measure(body).width
  set text(size: 1em * calc.min(1, 0.998 * width / natural))
  body
}

// The paragraphs of one item stand closer together than the items do.
#let items(indent, spacing, ..pairs) = {
  set par(spacing: spacing / 2)
  grid(columns: (indent, 1fr), row-gutter: spacing, ..pairs)
}

#let hung(indent, label, body) = prose(hanging-indent: indent, box(width: indent, label) + body)

#let lines(size, body) = block({
  set text(size: size)
  set par(spacing: 0.4em)
  body
})

#let framed(padding, body) = block(width: 100%, stroke: 0.6pt, inset: (x: padding, y: 2mm), spacing: 0.85em, body)

#let masthead(logo, side, lines) = block(width: 100%, below: 0.9em, grid(
  columns: (side, 1fr, side), align: (left + horizon, center + horizon, left),
  logo, { set block(spacing: 0.3em); lines },
))

#let question(columns, ..row) = block(spacing: 0pt, grid(
  columns: columns, stroke: rule, inset: (x: 0.5em, y: 0.45em),
  align: (x, _) => if x == 1 { left } else { center }, ..row,
))

#let banner(body) = block(
  width: 100%, spacing: 0pt, sticky: true, stroke: rule, inset: (x: 0.5em, y: 0.35em), align(center, strong(body)),
)

#let questions(head, ..rows) = block(spacing: 0.85em, grid(columns: 1fr, grid.header(head), ..rows))

#let canvas(width, height, body) = block(width: width, height: height, breakable: false, body)

// The tall line puts every baseline 0.34em below the label's point, fraction or not.
#let labels(side, size, fill, backdrop, entries) = {
  set text(size: size, fill: fill, top-edge: 1.34em, bottom-edge: -0.66em)
  let side = side + horizon
  for (dx, dy, body) in entries {
    place(side, dx: dx, dy: dy, if backdrop { box(fill: white, outset: (x: 0.12em, y: -0.47em), body) } else { body })
  }
}
