# Results, tables and figures as files.
export_dependencies = [render, cc.find_library('gif', has_headers: 'gif_lib.h')] # has no pkg-config file

export_sources = files(
  'boxes.c',
  'coco.c',
  'dxf.c',
  'escape.c',
  'export.c',
  'figure-layouts.c',
  'figure.c',
  'formats.c',
  'geojson.c',
  'gif.c',
  'labels.c',
  'long-table.c',
  'outlines.c',
  'preview.c',
  'pricing-slides.c',
  'report-latex.c',
  'report-pdf.c',
  'report.c',
  'result.c',
  'rows.c',
  'slides.c',
  'text-table.c',
  'tikz.c',
)

export = declare_dependency(
  link_with: static_library('export', export_sources, dependencies: export_dependencies),
  dependencies: export_dependencies,
)
