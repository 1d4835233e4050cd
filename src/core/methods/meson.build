core_sources += files(
  'registry.c',
  'solve.c',
  'study.c',
  'tile.c',
)
