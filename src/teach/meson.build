# Branch and price by hand, its coach and its lesson.
teach_sources = files(
  'coach.c',
  'lesson.c',
  'moves.c',
  'position.c',
  'puzzles.c',
  'replay.c',
  'round.c',
  'tableau.c',
)

teach = declare_dependency(
  link_with: static_library('teach', teach_sources, dependencies: explain),
  dependencies: explain,
)
