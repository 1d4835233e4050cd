core_sources += files(
  'frame.c',
  'job.c',
  'options.c',
  'picture.c',
  'run.c',
)
