core_sources += files(
  'paint.c',
  'problem-edit.c',
  'transform.c',
)
