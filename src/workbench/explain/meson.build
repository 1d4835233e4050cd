workbench_sources += files(
  'advice.c',
  'coach.c',
  'ledger.c',
  'lesson.c',
  'narration.c',
  'variants.c',
  'words.c',
)
