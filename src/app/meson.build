app_include = include_directories('.')
subdir('state')
if not get_option('window')
  subdir_done()
endif

app_sources = files(
  'application.c',
  'dialogs/about.c',
  'dialogs/reading-dialog.c',
  'dialogs/size-dialog.c',
  'main.c',
  'views/charts-panel.c',
  'views/choose-view.c',
  'views/compare-card.c',
  'views/compare-view.c',
  'views/explore-view.c',
  'views/gallery.c',
  'views/lesson-panel.c',
  'views/notice-bar.c',
  'views/rectangle-table.c',
  'views/results-table.c',
  'views/stage-view.c',
  'widgets/camera.c',
  'widgets/canvas.c',
  'widgets/card-sheet.c',
  'widgets/chart-view.c',
  'widgets/method-picker.c',
  'widgets/pane-view.c',
  'widgets/pen.c',
  'widgets/playbar.c',
  'widgets/probe.c',
  'widgets/sizer.c',
  'widgets/stage.c',
  'widgets/style.c',
  'widgets/table.c',
  'widgets/toolbox.c',
  'widgets/tree-view.c',
  'window/chooser.c',
  'window/editing.c',
  'window/exporting.c',
  'window/looking.c',
  'window/navigating.c',
  'window/opening.c',
  'window/preferences.c',
  'window/saving.c',
  'window/shell.c',
  'window/shortcuts.c',
  'window/window.c',
)

explorer = executable('blanket-explorer', app_sources, ui_resources, data_resources,
  c_args: [
    '-DRBP_RESOURCES="/org/rectblanket/Explorer"',
    '-DRBP_SCHEMADIR="@0@"'.format(get_option('prefix') / schema_folder),
  ],
  dependencies: [
    state,
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  install: true,
)
