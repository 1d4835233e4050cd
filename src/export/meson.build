# Results, tables and figures as files.
export_dependencies = [render, dependency('cgif', include_type: 'system')]

export_sources = files(
  'cad.c',
  'coco.c',
  'deviations-csv.c',
  'deviations.c',
  'export.c',
  'figure.c',
  'gif.c',
  'labels.c',
  'layouts.c',
  'result.c',
  'rows.c',
  'rules.c',
  'sheet.c',
  'slides.c',
  'text.c',
  'tikz.c',
)

export = declare_dependency(
  link_with: static_library('export', export_sources, dependencies: export_dependencies),
  dependencies: export_dependencies,
)
