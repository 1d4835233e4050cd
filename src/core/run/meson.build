core_sources += files(
  'control.c',
  'fork-guard.c',
  'job.c',
  'options.c',
  'picture.c',
  'result.c',
  'run.c',
  'thread-pool.c',
  'trace.c',
  'warm-start.c',
  'worker-thread.c',
)
