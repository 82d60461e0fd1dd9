// All content arrives as JSON strings, which typst prints as they are and never reads as markup.
// Only mathematics is evaluated, and that is written by quakewall and holds no user's text.
#let report = json(bytes(sys.inputs.report))
#let (job, page-one) = (report.title_block, report.first_page)
#let first = page-one.overview
#let (grey, pale, red, green) = (rgb("#505050"), rgb("#eef1f4"), rgb("#b3261e"), rgb("#1b6e3c"))
#let hairline = 0.3pt + luma(205)

// A very long word, such as a file's name, may break anywhere.
#let long-word = regex("[^\s-]{34,}")
#let words(string) = if string.len() < 34 { string } else { string.replace(long-word, long => long.text.clusters().join("\u{200b}")) }
#let one-line(string) = string.replace("\n", " ")
#let shortened(string, most) = {
  let letters = one-line(string).clusters()
  letters.slice(0, calc.min(most, letters.len())).join() + if letters.len() > most { "…" }
}

// The symbols that sentences use get their subscripts, and a number stays with its unit.
#let quantity = "\\b[\\d.]+ (?:%|(?:kN|kip)[\\w·/]*|(?:mm?|ft|in|g|s|Hz|[kM]Pa|p[sc]f|[kp]si)\\b)"
#let symbol = regex(report.symbol + "|" + quantity)
#let prose(string) = {
  let (string, at) = (words(string), 0)
  for found in string.matches(symbol) {
    let parts = found.captures.filter(part => part != none)
    string.slice(at, found.start)
    if parts == () { box(found.text) } else { emph(parts.first()) + sub(parts.last()) }
    at = found.end
  }
  string.slice(at)
}
#let faint(string) = text(size: 8pt, fill: grey, prose(string))

#let scope = (
  word: string => math.class("normal", math.upright(string)),
  unit: string => h(0.18em) + math.class("normal", text(font: "Libertinus Serif", string)),
)
#let maths(source) = box(eval("display(" + source + ")", mode: "math", scope: scope))

#set document(title: job.title, date: none)
// The first two are always there. The rest serve other scripts, where the system has them.
#let fonts = (
  "Libertinus Serif", "DejaVu Sans", "Noto Sans CJK SC", "Microsoft YaHei", "Yu Gothic",
  "Malgun Gothic", "PingFang SC", "Apple SD Gothic Neo", "Arial Unicode MS", "Nirmala UI",
)
#set text(font: fonts, size: 9.5pt, lang: "en", ligatures: false)
#set par(leading: 0.45em, spacing: 0.75em)
#set list(indent: 0pt, spacing: 0.5em)
#set sub(typographic: false, size: 0.78em, baseline: 0.18em)
#show math.equation: set text(size: 9pt, top-edge: "bounds", bottom-edge: "bounds")

// The title block. A long entry is cut short here, and stands whole on the first page.
#let room = (firm: 60, project: 56, title: 56, job_number: 16, revision: 8, author: 16, checker: 16)
#let entry(label, value) = box(width: 100%, height: 100%, clip: true, inset: (x: 3pt, y: 2.5pt), {
  place(top + left, text(size: 6.5pt, fill: grey, label))
  place(bottom + left, dy: -0.5pt, box(width: 300mm, text(size: 9pt, value)))
})
#let field(label, key) = entry(label, shortened(job.at(key), room.at(key)))
#let firm = box(width: 100%, height: 100%, clip: true, inset: 3pt, {
  let name = text(size: 8.5pt, strong(words(shortened(job.firm, room.firm) + "")))
  if report.logo != none {
    let logo = image(report.logo, width: 100%, height: 100%, fit: "contain", alt: "Logo")
    if job.firm == "" { logo } else {
      grid(columns: (2fr, 3fr), rows: 100%, column-gutter: 3pt, align: horizon, logo, name)
    }
  } else if job.firm != "" { align(center + horizon, name) } else { align(top, text(size: 6.5pt, fill: grey)[Firm]) }
})
#let title-block = grid(
  columns: (42mm, 1fr, 24mm, 24mm, 19mm),
  rows: (7mm, 7mm),
  stroke: 0.5pt,
  grid.cell(rowspan: 2, firm),
  field("Project", "project"),
  field("Job number", "job_number"),
  field("Revision", "revision"),
  entry("Sheet", context counter(page).display("1 of 1", both: true)),
  field("Calculation", "title"),
  field("Designed by", "author"),
  field("Checked by", "checker"),
  entry("Date", job.date),
)
#set page(
  paper: report.paper,
  margin: (x: 16mm, top: 27mm, bottom: 13mm),
  header-ascent: 3.5mm,
  header: title-block,
  footer-descent: 2.5mm,
  footer: align(right, text(size: 7pt, fill: grey, job.program)),
)

#show heading.where(level: 1): it => block(
  width: 100%, above: 1em, below: 0.45em, sticky: true, inset: (bottom: 2.5pt),
  stroke: (bottom: 0.6pt), text(size: 12pt, it.body),
)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading.where(level: 2): set block(above: 1em, below: 0.55em)
#show heading.where(level: 3): set text(size: 9.5pt)
#show heading.where(level: 3): set block(above: 0.95em, below: 0.45em)

#let bullets(items, style) = block(
  ..if style == "warning" { (stroke: (left: 1.5pt + rgb("#b8860b")), inset: (left: 6pt, y: 2pt)) },
  text(size: if style == "small" { 8pt } else { 9pt }, list(..items.map(prose))),
)
#let ruled = table.with(
  inset: (x: 3.5pt, y: 2.4pt),
  stroke: (_, y) => (bottom: if y == 0 { 0.5pt } else { hairline }),
)

// Where there is room, a number's heading keeps its unit on the same line.
#let with-unit = regex("^(.+) (\([^()]+\))$")
#let column-heading(string, numeric, weight: strong) = {
  let parts = string.match(with-unit)
  if numeric and parts != none [#weight(prose(parts.captures.at(0))) #box(parts.captures.at(1))]
  else { weight(prose(string)) }
}

#let grid-of(it) = {
  let count = it.headings.len()
  // Short text takes the room that it needs. Numbers and long text share the rest.
  let numbers = it.numeric.filter(numeric => numeric).len()
  let columns = range(count).map(i => {
    let longest = calc.max(0, ..it.rows.map(row => row.at(i).len()))
    if it.numeric.at(i) { if count <= 4 { 34mm } else { 1fr } }
    else if longest > 40 or (numbers == 0 and i == count - 1) { 3fr }
    else { auto }
  })
  let cell(index, string) = if string.ends-with("FAILS") { text(fill: red, strong(string)) }
    else if index in it.strong { strong(words(string)) }
    else if string.len() > 16 { prose(string) } else { string }
  set text(size: 8.5pt)
  block(breakable: it.rows.len() > 9, above: if it.title == "" { 0.7em } else { 1.1em }, below: 0.7em, {
    if it.title != "" { block(sticky: true, below: 0.3em, emph(prose(it.title))) }
    ruled(
      columns: columns,
      inset: (x, _) => (
        left: if x > 0 and it.numeric.at(x - 1) and not it.numeric.at(x) { 14pt } else { 3.5pt },
        right: 3.5pt, y: 2.4pt,
      ),
      fill: (_, y) => if y - 1 in it.strong { pale },
      align: (x, y) => (if it.numeric.at(x) { right } else { left }) + if y == 0 { bottom } else { top },
      table.header(..it.headings.zip(it.numeric).map(pair => column-heading(..pair))),
      ..it.rows.enumerate().map(((index, row)) => row.map(cell.with(index))).flatten(),
    )
  })
}

#let entries-of(it) = grid(columns: (1fr, 1fr), column-gutter: 14pt, ..it.columns.map(groups => {
  set text(size: 8.5pt)
  for group in groups {
    block(above: 0.5em, below: 0.5em, ruled(
      columns: (1fr, auto),
      align: (left, right),
      table.header(table.cell(colspan: 2, strong(group.title))),
      ..group.entries.map(entry => (
        prose(entry.name) + if entry.symbol != none [, #maths(entry.symbol)],
        if entry.value.len() > 28 { box(width: 42mm, words(entry.value)) } else { entry.value },
      )).flatten(),
    ))
  }
}))

#let label-of(line) = text(size: 8.5pt, {
  prose(line.label)
  if line.source != "" { text(size: 7.5pt, fill: grey, " [" + line.source + "]") }
})
#let given(line) = maths(line.symbol + " = " + line.result)
#let worked(line) = {
  let (opening, ..rest) = line.formula
  let sides = (line.symbol + " " + opening, ..rest, ..line.numbers, ..line.coherent)
  par(
    hanging-indent: 1.2em,
    leading: 0.5em,
    (..sides, "= bold(" + line.result + ")").map(maths).join(h(0.28em, weak: true) + sym.zws),
  )
}
#let step-row(row) = {
  let line = row.first()
  block(
    width: 100%, spacing: 0pt, inset: (y: 2.4pt), stroke: (bottom: hairline), breakable: false,
    if line.formula == () {
      // A value stands in the formulas' column, or after a long label in that of a second value.
      let is-long = row.len() == 1 and not line.narrow
      let columns = if row.len() == 2 { (52mm, 50% - 52mm - 12pt, 52mm, 1fr) }
        else if is-long { (50% + 52mm, 1fr) } else { (52mm, 1fr) }
      let cells = row.map(line => (label-of(line), given(line))).flatten()
      grid(columns: columns, column-gutter: 6pt, align: horizon, ..cells)
    } else if line.wide {
      pad(top: 1.5pt, stack(spacing: 6pt, label-of(line), pad(left: 1em, worked(line))))
    } else {
      grid(columns: (52mm, 1fr), column-gutter: 6pt, align: horizon, label-of(line), worked(line))
    },
  )
}

#let member-table(it) = block(above: 0.8em, {
  set text(size: 8pt)
  block(below: 0.2em, strong(it.title))
  ruled(
    columns: (1fr,) * it.headings.len(),
    inset: (x: 3pt, y: 1.9pt),
    align: (x, y) => (if it.numeric.at(x) { right } else if x == 0 { left } else { center }) + bottom,
    table.header(..it.headings.map(heading => text(size: 7.5pt, column-heading(heading, true, weight: it => it)))),
    ..it.rows.flatten(),
  )
})

#let check-row(check) = {
  let failed = check.verdict == "fail"
  let bar = if check.share != none {
    let filled = calc.clamp(check.share, 0, 1) * 100%
    let fill = if failed { red } else { rgb("#5b7f95") }
    box(width: 20mm, height: 5.5pt, stroke: 0.4pt + grey, box(width: filled, height: 5.5pt, fill: fill))
  }
  let verdict = if failed { "FAIL" } else { check.verdict }
  (check.title, ..check.cells, bar, verdict).map(
    cell => if failed { text(fill: red, strong([#cell])) } else { [#cell] },
  )
}
#let lead(string) = block(above: 1em, below: 0.5em, sticky: true, text(size: 10.5pt, strong(string)))

#let head = {
  block(below: 0.8em)[
    #text(size: if job.title.len() > 60 { 11pt } else { 16pt }, strong(words(one-line(job.title))))
    #h(0.6em) #box(faint(job.subtitle))
  ]
  let cut = room.pairs().filter(((key, most)) => key != "title" and job.at(key).clusters().len() > most)
  if cut != () { block(text(size: 8pt, cut.map(((key, _)) => words(one-line(job.at(key)))).join(" · "))) }
  let tone = (pass: green, fail: red).at(first.verdict, default: grey)
  block(width: 100%, inset: 5.5pt, fill: tone.lighten(90%), stroke: (left: 3pt + tone))[
    #text(size: 11pt, strong(first.verdict_line)) #first.governing_line \
    #text(size: 9pt, prose(first.action))
  ]
}

#let answer = {
  set text(size: 9pt)
  lead(first.design_title)
  if first.design != () {
    grid(columns: (1fr,) * first.design.len(), column-gutter: 8pt, ..first.design.map(fact => stack(
      spacing: 4pt, faint(fact.label), text(size: 12pt, strong(fact.value)), faint(fact.note),
    )))
  }
  if first.design_caution != "" { strong(bullets((first.design_caution,), "warning")) }
  block(prose((first.design_reason, ..first.design_notes).join(" ")))
  if first.check_groups != () {
    lead(first.checks_title)
    for (i, group) in first.check_groups.enumerate() {
      block(spacing: 0.35em, ruled(
        columns: (1fr, 52mm, 29mm, 18mm, 23mm, 15mm),
        inset: (x: 3pt, y: 2.2pt),
        align: (left, right, right, right, left, left),
        table.header(..(
          if i == 0 { "Check" }, ..group.headings, none, if i == 0 { "Verdict" },
        ).map(name => text(size: 8pt, strong[#name]))),
        ..group.rows.map(check-row).flatten(),
      ))
    }
    block(above: 0.6em, first.check_notes.map(faint).join(linebreak()))
  }
  if first.displacement != () { block(prose(first.displacement.join(" "))) }
  if first.warnings != () {
    lead("Warnings")
    bullets(first.warnings, "warning")
  }
  if page-one.members != () {
    let (moments, ..rest) = page-one.members.map(member-table)
    let note = block(above: 0.7em, faint(page-one.members_note))
    moments
    if rest.len() < 2 { rest.join() + note } else {
      block(above: 0.8em, grid(columns: (1fr, 1fr), column-gutter: 14pt, rest.first() + note, rest.last()))
    }
  }
  block(above: 0.8em, faint(first.not_checked))
}

// The drawing shrinks to the height that the text leaves. Where that would make it hard to read,
// it follows the text.
#context {
  let (width, height) = (page.width - 32mm, page.height - 40mm)
  let tall(content) = measure(content, width: width).height
  let drawing(svg, ..size) = image(bytes(svg), format: "svg", alt: "Section of the wall", ..size)
  let left = height - tall(head) - tall(answer) - 18pt
  let heights = page-one.sections.map(svg => {
    let (across, down) = svg.match(regex("viewBox=\"0 0 (\\d+) (\\d+)")).captures.map(int)
    width * down / across
  })
  let chosen = heights.position(whole => left >= 0.92 * whole)
  if chosen == none and left >= 0.76 * heights.last() { chosen = -1 }
  head
  if chosen != none {
    align(center, drawing(page-one.sections.at(chosen), height: calc.min(left, heights.at(chosen))))
    answer
    pagebreak(weak: true)
  } else {
    answer
    place(top, float: true, drawing(page-one.sections.first(), width: width))
  }
}

#for (it, next) in report.blocks.zip((..report.blocks.slice(1), (type: "end"))) {
  if it.type == "heading" {
    if it.new_page { pagebreak(weak: true) }
    let title = heading(level: it.level, if it.number != "" { it.number + h(0.5em) } + prose(it.text))
    if it.outcome == "" { title } else {
      let outcome = text(size: 9pt, fill: if it.failed { red } else { green }, strong(it.outcome))
      block(
        above: 0.8em, below: 0.35em, sticky: true, width: 100%, fill: pale, inset: (x: 2pt, y: 2.5pt),
        grid(columns: (1fr, auto), title, outcome),
      )
    }
  } else if it.type == "paragraph" {
    let leads = next.type in ("grid", "steps", "picture") and it.text.len() < 300
    block(sticky: leads, if it.small { faint(it.text) } else { text(size: 9pt, prose(it.text)) })
  } else if it.type == "bullets" {
    bullets(it.items, it.style)
  } else if it.type == "picture" {
    let picture = block(breakable: false, stack(
      spacing: 3pt, image(bytes(it.svg), format: "svg", width: 100%, alt: it.caption), faint(it.caption),
    ))
    // At the foot of a page, a figure never stands above the heading that it belongs to.
    if it.floats { place(bottom, float: true, clearance: 0.8em, picture) } else { picture }
  } else if it.type == "steps" {
    block(above: 0.4em, below: 0.6em, it.rows.map(step-row).join())
  } else if it.type == "brief" {
    block(above: 0.6em, par(leading: 0.5em, {
      if it.lead != "" { text(size: 9pt, prose(it.lead)) + h(0.5em, weak: true) + sym.zws }
      it.lines.map(given).join([;#h(0.7em, weak: true)#sym.zws])
    }))
  } else if it.type == "entries" {
    entries-of(it)
  } else {
    grid-of(it)
  }
}
