core_sources += files(
  'deviations-csv.c',
  'deviations.c',
  'export.c',
  'figure.c',
  'gif.c',
  'layouts.c',
  'result.c',
  'rows.c',
  'sheet.c',
  'slides.c',
  'text.c',
  'tikz.c',
)
