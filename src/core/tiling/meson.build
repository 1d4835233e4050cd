core_sources += files(
  'matching.c',
  'tiling.c',
)
