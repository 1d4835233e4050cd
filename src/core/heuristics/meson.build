core_sources += files(
  'carve-moves.c',
  'carve.c',
  'csa-state.c',
  'csa.c',
  'fast.c',
  'layout.c',
  'refit.c',
  'size-repair.c',
  'split-and-fit.c',
)
