core_sources += files(
  'carve-moves.c',
  'carve.c',
  'csa-state.c',
  'csa.c',
  'fast.c',
  'refit.c',
  'sf.c',
)
