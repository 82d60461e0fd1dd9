// All content arrives as JSON strings, which typst prints as they are and never reads as markup.
#let report = json(bytes(sys.inputs.report))
#let first = report.overview
#let (grey, pale, red, green) = (rgb("#595959"), rgb("#f1f3f5"), rgb("#b3261e"), rgb("#1b6e3c"))
#let hairline = 0.3pt + luma(205)

// A very long word, such as a file's name, may break anywhere.
#let words(string) = string.replace(regex("[^\s-]{34,}"), long => long.text.clusters().join("\u{200b}"))
#let faint(string) = text(size: 8pt, fill: grey, words(string))
#let shortened(string, most) = {
  let letters = string.replace("\n", " ").clusters()
  letters.slice(0, calc.min(most, letters.len())).join() + if letters.len() > most { "…" }
}

#set document(title: report.title, date: none)
// The first two are always there. The rest serve other scripts, where the system has them.
#let fonts = (
  "Libertinus Serif", "DejaVu Sans", "Noto Sans CJK SC", "Microsoft YaHei", "Yu Gothic",
  "Malgun Gothic", "PingFang SC", "Apple SD Gothic Neo", "Arial Unicode MS", "Nirmala UI",
)
#set text(font: fonts, size: 9.5pt, lang: "en", ligatures: false)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: report.paper,
  margin: (x: 18mm, top: 15mm, bottom: 18mm),
  footer: context text(size: 8pt, fill: grey, grid(
    columns: (1fr, auto),
    [#shortened(report.title, 70) · #report.footer],
    [Page #counter(page).display("1 of 1", both: true)],
  )),
)
#set list(indent: 0pt, spacing: 0.6em)
#set sub(typographic: false, size: 0.72em)
#set super(typographic: false, size: 0.72em)
#show heading.where(level: 1): it => block(
  width: 100%, above: 1.3em, below: 0.6em, sticky: true, inset: (bottom: 3pt),
  stroke: (bottom: 0.6pt), text(size: 13pt, it.body),
)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 3): set text(size: 9.5pt)
#show heading.where(level: 3): set block(above: 1.1em, below: 0.5em)

#let spans(runs) = for (string, shift) in runs {
  let string = string.replace(regex("·\(|\)/"), join => join.text.clusters().join("\u{200b}"))
  if shift == "sub" { sub(string) } else if shift == "sup" { super(string) } else { string }
}
#let bullets(items, style) = block(
  ..if style == "warning" { (stroke: (left: 1.5pt + rgb("#b8860b")), inset: (left: 6pt, y: 2pt)) },
  list(..items.map(words)),
)
#let ruled = table.with(
  inset: (x: 4pt, y: 3pt),
  stroke: (_, y) => (bottom: if y == 0 { 0.5pt } else { hairline }),
)

// A number's heading has its unit on a line of its own.
#let column-heading(string, numeric) = {
  let parts = string.match(regex("^(.+) (\([^()]+\))$"))
  if numeric and parts != none { [*#parts.captures.at(0)* \ #box(parts.captures.at(1))] }
  else { strong(words(string)) }
}

#let is-digest(string) = string.match(regex("^[0-9a-f]{64}$")) != none

#let grid-of(it) = {
  let count = it.headings.len()
  let cells(index, row) = row.enumerate().map(((i, string)) => table.cell(
    colspan: if i == row.len() - 1 { count - i } else { 1 },
    fill: if row.len() == 1 or index in it.strong { pale },
    if row.len() == 1 or index in it.strong { strong(words(string)) }
    else if is-digest(string) { text(size: 9pt, raw(string)) }
    else { words(string) },
  ))
  // Short text takes the room that it needs. Numbers and long text share the rest.
  let numbers = it.numeric.filter(numeric => numeric).len()
  let columns = range(count).map(i => {
    let longest = calc.max(..it.rows.map(row => if row.len() == count { row.at(i).len() } else { 0 }))
    if it.numeric.at(i) { if count <= 4 { 28mm } else { 1fr } }
    else if is-digest(it.rows.first().at(i, default: "")) { 104mm }
    else if longest > 32 or (numbers == 0 and i == count - 1) { 3fr }
    else { auto }
  })
  set text(size: 8.5pt)
  block(breakable: it.rows.len() > 14 or it.rows.flatten().join().len() > 1200, above: 1.1em, {
    if it.title != "" { block(sticky: true, below: 0.4em, emph(words(it.title))) }
    ruled(
      columns: columns,
      align: (x, y) => (if it.numeric.at(x) { right } else { left }) + if y == 0 { bottom } else { top },
      table.header(..it.headings.zip(it.numeric).map(pair => column-heading(..pair))),
      ..it.rows.enumerate().map(((index, row)) => cells(index, row)).flatten(),
    )
  })
}

#let member-table(it) = block(above: 0.8em, {
  set text(size: 8pt)
  block(below: 0.3em, strong(it.title))
  ruled(
    columns: (1fr,) * it.headings.len(),
    inset: (x: 3pt, y: 2pt),
    align: (x, y) => (if it.numeric.at(x) { right } else if x == 0 { left } else { center }) + bottom,
    table.header(..it.headings.map(heading => text(size: 7.5pt, heading))),
    ..it.rows.flatten(),
  )
})

#let steps-of(it) = {
  set text(size: if it.compact { 8pt } else { 9pt })
  set table.cell(breakable: false)
  table(
    columns: (if it.compact { 37% } else { 31% }, 1fr, auto),
    inset: (x: 3pt, y: if it.compact { 2.3pt } else { 3.2pt }),
    stroke: (_, _) => (bottom: hairline),
    align: (left, left, right + bottom),
    ..it.lines.map(line => {
      let two = not it.compact and line.numbers != ()
      let label = words(line.label)
      if line.source != "" {
        let source = if two { linebreak() + line.source } else { " [" + line.source + "]" }
        label += text(size: 0.85em, fill: grey, source)
      }
      if line.plain {
        (table.cell(colspan: 2, label), spans(line.formula) + " = " + strong(line.result))
      } else {
        let gap = if two { linebreak() + h(0.8em) } else { " " }
        (label, spans(line.formula) + gap + spans(line.numbers), strong(line.result))
      }
    }).flatten(),
  )
}

#let check-row(check) = {
  let failed = check.verdict == "fail"
  let bar = if check.share != none {
    let filled = calc.clamp(check.share, 0, 1) * 100%
    let fill = if failed { red } else { rgb("#5b7f95") }
    box(width: 26mm, height: 6pt, stroke: 0.4pt + grey, box(width: filled, height: 6pt, fill: fill))
  }
  let verdict = if failed { "FAIL" } else { check.verdict }
  (check.title, check.demand, check.capacity, check.utilisation, bar, verdict).map(
    cell => if failed { text(fill: red, strong([#cell])) } else { [#cell] },
  )
}
#let lead(string) = block(above: 1.2em, below: 0.6em, text(size: 11pt, strong(string)))

#let head = {
  faint(report.subtitle)
  block(above: 0.8em, below: 1.2em, text(
    size: if report.title.len() > 60 { 12pt } else { 18pt },
    strong(words(report.title.replace("\n", " "))),
  ))
  grid(
    columns: (2fr, 1.4fr, 1.4fr, 0.7fr),
    column-gutter: 10pt,
    inset: (bottom: 3pt),
    stroke: (bottom: 0.4pt + grey),
    ..report.fields.map(((label, value)) => (
      faint(label) + linebreak() + words(value.replace("\n", " ")) + sym.zws
    )),
  )
  let tone = (pass: green, fail: red).at(first.verdict, default: grey)
  block(width: 100%, inset: 6pt, fill: tone.lighten(90%), stroke: (left: 3pt + tone))[
    #text(size: 11pt, strong(first.verdict_line)) #words(first.action)
  ]
}

#let answer = {
  lead(first.design_title)
  grid(columns: (1fr,) * 4, ..first.design.map(fact => stack(
    spacing: 4.5pt, faint(fact.label), text(size: 13pt, strong(fact.value)), faint(fact.note),
  )))
  if first.design_caution != "" { strong(bullets((first.design_caution,), "warning")) }
  block((first.design_reason, ..first.design_notes).map(words).join(linebreak()))
  if report.members != () {
    member-table(report.members.first())
    grid(columns: (1fr, 1fr), column-gutter: 14pt, ..report.members.slice(1).map(member-table))
    block(above: 0.6em, faint(report.members_note))
  }
  if first.checks != () {
    lead(first.checks_title)
    set text(size: 9pt)
    ruled(
      columns: (2fr, 1fr, 1fr, 1fr, auto, auto),
      inset: (x: 4pt, y: 2.8pt),
      align: (left, right, right, right, left, left),
      table.header(..("Check", "Demand", "Capacity", "Utilisation", "", "Verdict").map(strong)),
      ..first.checks.map(check-row).flatten(),
    )
    first.check_notes.map(faint).join(linebreak())
  }
  if first.displacement != () {
    lead("Displacement")
    block(first.displacement.map(words).join(linebreak()))
  }
  if first.warnings != () {
    lead("Warnings")
    text(size: 9pt, bullets(first.warnings, "warning"))
  }
  block(above: 1.1em, faint(first.not_checked))
}

// The first page. The drawing shrinks to the height that the text leaves.
#layout(room => {
  let tall(content) = measure(content, width: room.width).height
  let drawing = image.with(bytes(report.section), format: "svg", alt: "Section of the wall")
  let left = calc.max(room.height - tall(head) - tall(answer) - 24pt, 35mm)
  head
  align(center, drawing(height: calc.min(left, tall(drawing(width: room.width)))))
  answer
})
#pagebreak()

#block(columns(3, gutter: 14pt, context {
  let chapters = query(heading.where(level: 1))
  let rows = calc.ceil(chapters.len() / 3)
  for (i, chapter) in chapters.enumerate() {
    if i > 0 and calc.rem(i, rows) == 0 { colbreak() }
    block(spacing: 0.5em, link(chapter.location())[
      #chapter.body #box(width: 1fr, repeat(gap: 2pt)[.]) #chapter.location().page()
    ])
  }
}))

#for it in report.blocks {
  if it.type == "heading" {
    heading(level: it.level, (it.number + " " + words(it.text)).trim())
  } else if it.type == "paragraph" {
    block(sticky: it.text.len() < 240, words(it.text))
  } else if it.type == "verdict" {
    block(text(fill: if it.failed { red } else { black }, strong(it.text)) + " " + words(it.reason))
  } else if it.type == "bullets" {
    text(size: 9pt, bullets(it.items, it.style))
  } else if it.type == "picture" {
    block(breakable: false, stack(
      spacing: 4pt, image(bytes(it.svg), format: "svg", width: 100%, alt: it.caption), faint(it.caption),
    ))
  } else if it.type == "steps" {
    steps-of(it)
  } else {
    grid-of(it)
  }
}
