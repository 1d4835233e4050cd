core_sources += files(
  'fewest.c',
  'measures.c',
  'registry.c',
  'solve.c',
  'tile.c',
)
