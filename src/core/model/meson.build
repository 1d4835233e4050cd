core_sources += files(
  'blanket.c',
  'decision.c',
  'error.c',
  'grid.c',
  'installation.c',
  'mask.c',
  'origin.c',
  'scale.c',
)
