# Everything of the window that needs no display, as a library for the tests.
state_sources = files(
  'activity.c',
  'by-hand.c',
  'choose-k.c',
  'comparison.c',
  'document.c',
  'drafts.c',
  'explorer.c',
  'export-subjects.c',
  'file-watch.c',
  'files.c',
  'history.c',
  'lesson.c',
  'move-input.c',
  'observable.c',
  'photo-layer.c',
  'playback.c',
  'rect-editor.c',
  'refitter.c',
  'rule-labels.c',
  'run-cache.c',
  'selection.c',
  'solver.c',
  'summary.c',
  'tools.c',
  'workspace.c',
)

state = declare_dependency(
  link_with: static_library('state', state_sources, dependencies: export, include_directories: app_include),
  dependencies: export,
  include_directories: app_include,
)
