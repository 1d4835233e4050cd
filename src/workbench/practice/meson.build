workbench_sources += files(
  'moves.c',
  'position.c',
  'puzzles.c',
  'replay.c',
  'round.c',
  'tableau.c',
)
