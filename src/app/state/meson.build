# Everything of the window that needs no display, as a library for the tests.
state_sources = files(
  'aim.c',
  'arranger.c',
  'changing.c',
  'comparison.c',
  'document.c',
  'drafts.c',
  'explorer.c',
  'files.c',
  'hand.c',
  'history.c',
  'lesson.c',
  'playback.c',
  'practice.c',
  'refitter.c',
  'selection.c',
  'shelf.c',
  'solver.c',
  'summary.c',
  'sweeper.c',
  'tools.c',
  'wording.c',
  'workspace.c',
)

state = declare_dependency(
  link_with: static_library('state', state_sources, dependencies: export, include_directories: app_include),
  dependencies: export,
  include_directories: app_include,
)
