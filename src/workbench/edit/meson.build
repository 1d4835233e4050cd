workbench_sources += files(
  'paint.c',
  'reshape.c',
  'transform.c',
)
