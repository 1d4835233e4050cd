core_sources += files(
  'control.c',
  'frame.c',
  'job.c',
  'options.c',
  'picture.c',
  'run.c',
  'team.c',
  'trace.c',
  'warm-start.c',
)
