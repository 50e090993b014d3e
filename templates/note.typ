// The PDF's layout in Typst, from the data of writers/typst_layout.py. It mirrors note.css and writers/docx_styles.py.
#let doc = json("document.json")
#let (style, sizes) = (doc.style, doc.sizes)
#let (serif, mono, spare) = doc.fonts
#let sides = (left: left, center: center, right: right, justify: left)

// A line is exactly as high as its spacing, with the baseline where a word processor has it.
#let typed(kind, body) = {
  let top = (kind.leading + 0.675 * kind.size) / 2
  set text(size: kind.size * 1pt, top-edge: top * 1pt, bottom-edge: (top - kind.leading) * 1pt)
  body
}

#let looks = (
  code: text.with(font: (mono, spare), bottom-edge: -0.314em), // its deeper letters make the line higher
  italic: text.with(style: "italic"),
  bold: text.with(weight: "bold"),
  sub: sub.with(typographic: false, size: 0.6em, baseline: 0.15em),
  sup: super.with(typographic: false, size: 0.6em, baseline: -0.33em),
  whole: box,
)
#let inline(part) = {
  if part == none { linebreak() } else if type(part) == str { part } else if part.len() == 2 {
    part.at(1).fold(part.at(0), (body, look) => looks.at(look)(body))
  } else {
    let (file, width, height, depth) = part
    box(image(file, width: width * 1pt, height: height * 1pt), baseline: depth * 1pt)
  }
}
#let inlines(parts) = [#parts.map(inline).join()]
#let passage(parts, align: "justify", indent: 0, hanging: 0) = std.align(sides.at(align), par(
  justify: align == "justify",
  first-line-indent: (amount: indent * 1mm, all: true),
  hanging-indent: hanging * 1mm,
  text(spacing: if align == "justify" { sizes.least_space * 100% } else { 100% }, inlines(parts)),
))
#let mark(id) = [#metadata(id)<mark>#metadata(none)#label("at " + id)]
#let page-of(id) = locate(label("at " + id)).page()

#let folio(edge) = context {
  let now = here().page()
  let part = query(<part>).filter(it => it.location().page() <= now).at(-1, default: none)
  let first = query(<numbered>).map(it => it.location().page()).at(0, default: 1)
  set align(right + horizon)
  typed(style.small, if part != none {
    if edge == "top" { part.value + " " + str(now - part.location().page() + 1) }
  } else if doc.numbered and now >= first and edge == style.page_number { str(now) })
}

// Two columns of no width come first: one holds each row to the least height, the other keeps rows on one page.
#let grid-of(part, plain, start) = {
  let shift = int(part.label != "")
  let bare = table.cell.with(stroke: none, inset: 0pt)
  let cells = part.cells.map(((x, y, across, down, side, body)) => table.cell(
    x: x + 2, y: y + shift, colspan: across, rowspan: down, breakable: false,
    align: sides.at(side) + if plain { top } else { horizon },
    par(inlines(body)),
  ))
  let least = if plain { 0mm } else { sizes.row_height * 1pt }
  cells += range(part.rows).map(y => bare(x: 0, y: y + shift, breakable: false, block(height: least)))
  let head = cells.filter(it => it.y < part.head + shift)
  if part.label != "" {
    let label = context if not part.first or here().page() > page-of(start) {
      pad(y: 1pt, align(sides.at(style.continued_side), typed(style.caption, part.label)))
    } else { block(height: (style.caption.leading + 2) * 1pt) }
    head.insert(0, bare(x: 0, y: 0, colspan: part.widths.len() + 2, label))
  }
  typed(if plain { style.body } else { style.small }, table(
    columns: (0pt, 0pt, ..part.widths.map(width => width * 1mm)),
    stroke: (x, y) => if x > 1 and not plain { 0.5pt },
    inset: if plain { (x: 0pt, y: 2pt) } else { (x: style.cell_padding * 1mm, y: 1.25pt) },
    ..if head.len() > 0 { (table.header(..head),) },
    ..cells.filter(it => it.y >= part.head + shift),
    ..part.kept.map(((from, to)) => bare(x: 1, y: from + shift, rowspan: to - from, breakable: false, [])),
  ))
}

#let tabled(it) = for (k, part) in it.parts.enumerate() {
  let above = if k == 0 { it.before } else { style.gap } * 1pt
  let title = if part.title.len() > 0 {
    let gap = if part.label == "" { sizes.caption_gap } else { 1 }
    block(above: above, sticky: true, breakable: false, inset: (bottom: gap * 1pt), {
      if k == 0 { mark(it.id) }
      typed(style.caption, passage(part.title, align: part.side))
    })
  }
  title
  let edge = if it.plain { 0pt } else { sizes.table_edge * 1pt }
  block(above: if title == none { above } else { 0pt }, breakable: not part.whole, sticky: it.keep, inset: (bottom: edge), grid-of(part, it.plain, it.id))
}

#let titled(it) = {
  if it.opens { pagebreak(weak: true) }
  block(above: it.before * 1pt, sticky: true, breakable: false, {
    mark(it.id)
    heading(level: it.level, inlines(it.text))
  })
}

#let formula(it) = block(above: it.before * 1pt, height: it.height * 1pt, breakable: false, sticky: it.keep, {
  for (file, x, y, width, height) in it.lines {
    place(dx: x * 1pt, dy: y * 1pt, image(file, width: width * 1pt, height: height * 1pt))
  }
  place(right, dy: it.top * 1pt, it.number)
})

#let entry((id, level, title)) = block(inset: (left: (level - 1) * 5mm), par(link(label("at " + id), {
  inlines(title) + box(width: 1fr, repeat(".", justify: false)) + context str(page-of(id))
})))

#let set-block(it) = {
  let spaced = block.with(above: it.before * 1pt)
  if it.kind == "Heading" {
    show heading: title => typed(style.body, text(weight: "bold", if it.centred {
      align(center, par(title.body))
    } else { par(first-line-indent: (amount: style.indent * 1mm, all: true), title.body) }))
    titled(it)
  } else if it.kind == "Paragraph" {
    let body = typed(if it.small { style.small } else { style.body }, passage(it.text, align: it.align, indent: style.indent * int(it.indent)))
    if it.foot { place(bottom, block(body)) } else { spaced(sticky: it.keep, breakable: not (it.keep or it.whole), body) }
  } else if it.kind == "ListBlock" {
    spaced(breakable: not it.whole, it.items.map(passage.with(indent: style.indent)).join())
  } else if it.kind == "Bibliography" {
    spaced(typed(style.sources, it.items.map(passage.with(indent: style.indent)).join()))
  } else if it.kind == "Legend" {
    spaced(for (k, line) in it.lines.enumerate() {
      passage(line, indent: sizes.legend_indent * int(k > 0), hanging: sizes.legend_indent)
    })
  } else if it.kind == "Equation" { formula(it) } else if it.kind == "Table" { tabled(it) } else if it.kind == "Figure" {
    let (width, height) = it.size
    spaced(breakable: false, {
      let gap = if it.captions.len() > 0 { style.figure_gap } else { 0 }
      block(inset: (bottom: gap * 1pt), align(center, image(it.file, width: width * 1pt, height: height * 1pt, alt: it.alt)))
      typed(style.caption, it.captions.map(passage.with(align: "center")).join())
    })
  } else if it.kind == "Code" {
    let lines = it.lines.map(line => par(line.replace(regex("^ +"), found => "\u{a0}" * found.text.len())))
    let cut = calc.max(lines.len() - sizes.listing_tail, 0)
    spaced(typed(style.code, text(font: (mono, spare), lines.slice(0, cut).join() + block(breakable: false, lines.slice(cut).join()))))
  } else if it.kind == "Sheet" {
    let number = context typed(style.small, str(here().page()))
    page(margin: 0mm, header: none, footer: none, {
      place(image(it.file, width: 100%, height: 100%))
      place(right, dx: -sizes.sheet_number * 1mm, dy: 6mm, number)
    })
  } else if it.kind == "Contents" { spaced(it.entries.map(entry).join()) } else {
    pagebreak(weak: true)
    if it.kind == "Part" [#metadata(it.label)<part>#mark(it.id)] else [#metadata(none)<numbered>]
  }
}

#set document(title: doc.title, author: doc.author, date: none)
#set page(
  paper: "a4",
  margin: (left: style.left * 1mm, right: style.right * 1mm, top: style.top * 1mm, bottom: style.bottom * 1mm),
  header: folio("top"), footer: folio("bottom"), header-ascent: 0pt, footer-descent: 0pt,
)
#set text(font: (serif, spare), lang: "ru", kerning: false, ligatures: false, hyphenate: false, overhang: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(width: 100%, spacing: 0pt)
#show: typed.with(style.body)

#let padded = false
#for it in doc.blocks {
  if it.kind == "Part" {
    if padded { page[] }
    padded = it.padded
  }
  set-block(it)
}
#if padded { page[] }
#context [#metadata((query(<mark>).map(it => (it.value, it.location().page())) + (("", counter(page).final().at(0)),)).to-dict())<pages>]
