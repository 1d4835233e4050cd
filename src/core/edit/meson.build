core_sources += files(
  'paint.c',
  'problem-edit.c',
  'soft-scale.c',
  'transform.c',
)
