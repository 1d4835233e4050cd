test_environment = {
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'RBP_BUILD': meson.project_build_root(),
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'G_SLICE': 'always-malloc',
  'PYTHONDONTWRITEBYTECODE': '1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
}

support = static_library('support', 'unit/oracle.c', 'unit/support.c', dependencies: export)
programs = {'replay': executable('replay', 'fuzz/replay.c', 'fuzz/fuzz.c', dependencies: export)}
foreach name : ['model', 'pricing', 'search', 'heuristics', 'views', 'panes', 'editing', 'rule-editing', 'live', 'open-file', 'by-hand', 'lesson', 'rules',
  'pricing-steps', 'study', 'rescale', 'piece-editing', 'piece-views']
  programs += {name: executable('test-' + name, 'unit/test-@0@.c'.format(name), link_with: support, dependencies: state)}
endforeach
foreach name : ['drawing', 'masters', 'master-optimum', 'threads', 'pieces', 'proofs', 'results', 'teaching', 'tiling']
  programs += {name: executable('test-' + name, 'unit/test-@0@.c'.format(name), link_with: support, dependencies: export)}
endforeach
programs += {'library': executable('test-library', 'unit/test-library.c', link_with: librbp,
  include_directories: library_include, dependencies: core_dependencies)}
check_proof = executable('check-proof', '../src/checker/main.c', link_with: checker_library)
# The slowest start first, so that no core idles at the end.
foreach name, program : programs
  test(name, program, env: test_environment, protocol: 'tap', suite: 'unit', timeout: 400,
    priority: name in ['by-hand', 'search'] ? 2 : 0)
endforeach

python = find_program(get_option('test_python'), 'python3', required: false)
scripts = {'commands': 'cli/test_commands.py', 'formats': 'cli/test_formats.py'}
foreach name : ['slides', 'shapes', 'reading_properties', 'text', 'annotations', 'drawings', 'right_angles', 'tiff']
  scripts += {name: 'cli/test_@0@.py'.format(name)}
endforeach
foreach name : ['source', 'maps', 'outlines', 'true_in_source', 'thin_parts']
  scripts += {name: 'cli/test_@0@.py'.format(name)}
endforeach
foreach name : ['writing', 'rows', 'rules', 'rules_in_source', 'proofs', 'second_checker', 'outputs', 'manual', 'studies', 'each', 'pieces']
  scripts += {name: 'cli/test_@0@.py'.format(name)}
endforeach
under_test = [rbp, translations, librbp, check_proof, desktop_file, metainfo]
# The library's hosts are built without the sanitizers, and the others here need only one build.
if get_option('b_sanitize') == 'none'
  scripts += {'includes': 'cli/test_includes.py', 'release': 'cli/test_release.py', 'installed': 'library/test_installed.py', 'python': 'library/test_python.py'}
  scripts += {'slurm': 'cli/test_slurm.py'}
endif
if get_option('window')
  scripts += {'window': 'gui/test_window.py', 'window-watch': 'gui/test_watch.py', 'window-learn': 'gui/test_learn.py'}
  scripts += {'window-edit': 'gui/test_edit.py', 'window-proofs': 'gui/test_proofs.py', 'window-saved': 'gui/test_saved.py'}
  scripts += {'window-views': 'gui/test_views.py', 'window-studies': 'gui/test_studies.py', 'window-tiling': 'gui/test_tiling.py', 'window-export': 'gui/test_export.py'}
  scripts += {'window-pieces': 'gui/test_pieces.py'}
  under_test += [explorer, schemas]
endif
# ./dev test runs the suite "long" under the sanitizers alone. The window's other tests also try the optimised program.
long = ['window', 'window-watch', 'window-learn', 'window-views', 'window-edit', 'window-studies']
foreach name, script : python.found() ? scripts : {}
  test(name, python, args: files(script), env: test_environment, protocol: 'tap', depends: under_test,
    suite: [script.split('/')[0]] + (name in long ? ['long'] : []),
    priority: name in long + ['python'] ? 3 : 1, timeout: name in long ? 1800 : 600)
endforeach

if cc.get_id() == 'clang' and get_option('b_sanitize') != 'none'
  executable('fuzz-parsers', 'fuzz/fuzz.c', dependencies: export, link_args: '-fsanitize=fuzzer', build_by_default: false)
endif
