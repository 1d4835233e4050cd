core_sources += files(
  'fewest.c',
  'registry.c',
  'solve.c',
  'study.c',
  'tile.c',
)
