core_sources += files(
  'control.c',
  'fork-guard.c',
  'frame.c',
  'job.c',
  'options.c',
  'picture.c',
  'run.c',
  'thread-pool.c',
  'trace.c',
  'warm-start.c',
  'worker-thread.c',
)
