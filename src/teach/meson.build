# Branch and price by hand, its coach and its lesson.
teach_sources = files(
  'coach.c',
  'lesson-on-runs.c',
  'lesson.c',
  'method-runs.c',
  'model.c',
  'moves.c',
  'position.c',
  'pricing/bisection-steps.c',
  'pricing/bisection-words.c',
  'pricing/input.c',
  'pricing/search.c',
  'pricing/steps.c',
  'pricing/sweep-steps.c',
  'pricing/sweep-words.c',
  'pricing/words.c',
  'prompt.c',
  'puzzles.c',
  'replay.c',
  'round.c',
  'tableau.c',
)

teach = declare_dependency(
  link_with: static_library('teach', teach_sources, dependencies: explain),
  dependencies: explain,
)
