datadir = get_option('datadir')
data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'rbp_data')

schema_folder = datadir / 'glib-2.0/schemas'
install_data(app_id + '.gschema.xml', install_dir: schema_folder)
gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
