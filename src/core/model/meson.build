core_sources += files(
  'blanket.c',
  'decision.c',
  'error.c',
  'grid.c',
  'installation.c',
  'mask.c',
  'origin.c',
  'problem.c',
  'rules.c',
  'scale.c',
)
