project('blanket-explorer', 'c',
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.1',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'org.rectblanket.Explorer'
cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DRBP_APP_ID="@0@"'.format(app_id),
  '-DRBP_VERSION="@0@"'.format(meson.project_version()),
  '-DRBP_LOCALEDIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  # What later versions of these deprecate is no warning.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wmissing-prototypes',
    '-Wno-unused-parameter', # callbacks have the signatures that their callers fix
    '-ffp-contract=off', # fused multiply-adds would make results depend on the processor
    '-fopenmp-simd', # only the pragmas for vectors, with no library
    '-fno-math-errno',
    '-fno-trapping-math',
  ),
  language: 'c',
)

# What only some systems have. The code that uses each also has a way without it.
foreach macro, wanted : {
  'HAVE_SCHED_GETAFFINITY': ['sched.h', 'sched_getaffinity'],
  'HAVE_PTHREAD_GETCPUCLOCKID': ['pthread.h', 'pthread_getcpuclockid'],
  'HAVE_STRVERSCMP': ['string.h', 'strverscmp'],
  'HAVE_M_ARENA_MAX': ['malloc.h', 'M_ARENA_MAX'],
  'HAVE_XATTR_LIST_MAX': ['linux/limits.h', 'XATTR_LIST_MAX'],
  'HAVE_NSGETEXECUTABLEPATH': ['mach-o/dyld.h', '_NSGetExecutablePath'],
}
  if cc.has_header_symbol(wanted[0], wanted[1], args: '-D_GNU_SOURCE')
    add_project_arguments('-D' + macro, language: 'c')
  endif
endforeach

subdir('src/checker')
subdir('src/core')
subdir('src/library')
if get_option('wheel')
  subdir('src/python')
  subdir_done()
endif

gnome = import('gnome')
i18n = import('i18n')
subdir('data')
subdir('ui')
subdir('po')
subdir('src/io')
subdir('src/study')
subdir('src/explain')
subdir('src/teach')
subdir('src/render')
subdir('src/export')
subdir('src/cli')
subdir('src/app')
subdir('tests')
subdir('bench')

install_subdir('docs', strip_directory: true, install_dir: get_option('datadir') / 'doc' / meson.project_name())
