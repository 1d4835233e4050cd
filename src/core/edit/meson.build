core_sources += files(
  'paint.c',
  'transform.c',
)
