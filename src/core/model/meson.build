core_sources += files(
  'blanket.c',
  'decision.c',
  'error.c',
  'grid.c',
  'mask.c',
  'origin.c',
  'problem.c',
  'rule-list.c',
  'rules.c',
  'scale.c',
)
