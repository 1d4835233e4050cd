core_sources += files(
  'paint.c',
  'reshape.c',
  'soft-scale.c',
  'transform.c',
)
