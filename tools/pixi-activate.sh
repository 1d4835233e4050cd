# shellcheck shell=bash
# pixi runs this when it enters an environment of pixi.toml.

# Each environment has a build folder of its own, as its compiler and libraries are not the system's.
export RBP_BUILD=$PIXI_PROJECT_ROOT/build/pixi-$PIXI_ENVIRONMENT_NAME
export PATH=$RBP_BUILD/src/cli:$RBP_BUILD/src/app:$PATH
# GTK looks here for icons.
export XDG_DATA_DIRS=$CONDA_PREFIX/share:${XDG_DATA_DIRS:-/usr/local/share:/usr/share}

# conda-forge's gdk-pixbuf looks for its loaders beside the program, unless it is given their whole paths.
export GDK_PIXBUF_MODULE_FILE=$CONDA_PREFIX/lib/gdk-pixbuf-loaders.cache

# pixi runs no package's install script, so two indexes are missing. Without them GIF and BMP files cannot be read,
# and the file dialog aborts. They are made again whenever a package has changed.
if [[ ! $GDK_PIXBUF_MODULE_FILE -nt $CONDA_PREFIX/conda-meta ]]; then
  glib-compile-schemas "$CONDA_PREFIX/share/glib-2.0/schemas" &&
    loaders=$(gdk-pixbuf-query-loaders) &&
    echo "${loaders//\"lib\//\""$CONDA_PREFIX"/lib/}"$'\n' >"$GDK_PIXBUF_MODULE_FILE"
fi
