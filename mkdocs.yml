site_name: quakewall
site_description: Seismic design of retaining and basement walls
theme:
  name: readthedocs
  highlightjs: false
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Home: index.md
  - User's guide:
      - tutorial.md
      - guide-cantilever.md
      - guide-gravity.md
      - guide-basement.md
      - guide-checking.md
      - conventions.md
      - choosing-a-method.md
  - Reference:
      - case-file.md
      - case-keys.md
      - soil-report.md
      - supports.md
      - seismic-action.md
      - records.md
      - stability.md
      - overall-stability.md
      - reinforcement.md
      - sizing.md
      - results.md
      - report.md
      - page.md
      - coefficients.md
      - charts.md
      - studies.md
      - python.md
      - upgrading.md
  - Theory:
      - limit-methods.md
      - displacement.md
      - free-field.md
      - continuum.md
      - flexible-walls.md
      - rigid-walls.md
  - Evidence:
      - validation.md
      - papers.md
      - performance.md
  - For developers:
      - structure.md
