core_sources += files(
  'fewest.c',
  'measures.c',
  'registry.c',
  'result-fields.c',
  'solve.c',
  'tile.c',
)
