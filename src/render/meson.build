# Painting with Cairo, for the window and for exported figures.
render_dependencies = [teach, study, dependency('pangocairo', include_type: 'system')]

render_sources = files(
  'axis.c',
  'bisection-step.c',
  'board.c',
  'canvas.c',
  'chart-paint.c',
  'chart.c',
  'columns.c',
  'draw.c',
  'exact-rects.c',
  'inspect.c',
  'legend.c',
  'lp-table.c',
  'method-runs.c',
  'overlaps.c',
  'painter.c',
  'panes.c',
  'pixels.c',
  'pricing-painter.c',
  'pricing-step.c',
  'run-charts.c',
  'scene.c',
  'study-charts.c',
  'study-curves.c',
  'svg-text.c',
  'sweep-step.c',
  'theme.c',
  'thumbnail.c',
  'tree.c',
  'viewport.c',
  'zones.c',
)

render = declare_dependency(
  link_with: static_library('render', render_sources, dependencies: render_dependencies),
  dependencies: render_dependencies,
)
