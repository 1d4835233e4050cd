<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/rectblanket/Explorer">
    <file>examples/cheese.png</file>
    <file>examples/dancer.png</file>
    <file>examples/gem.png</file>
    <file>examples/hide.png</file>
    <file>examples/islands.png</file>
    <file>examples/nested.png</file>
    <file>examples/photomask.png</file>
    <file>examples/teapot.png</file>
  </gresource>
  <gresource prefix="/org/rectblanket/Explorer/icons/scalable/actions">
    <file alias="rbp-blanket-symbolic.svg">icons/actions/rbp-blanket-symbolic.svg</file>
    <file alias="rbp-brush-symbolic.svg">icons/actions/rbp-brush-symbolic.svg</file>
    <file alias="rbp-curve-symbolic.svg">icons/actions/rbp-curve-symbolic.svg</file>
    <file alias="rbp-ellipse-symbolic.svg">icons/actions/rbp-ellipse-symbolic.svg</file>
    <file alias="rbp-eraser-symbolic.svg">icons/actions/rbp-eraser-symbolic.svg</file>
    <file alias="rbp-fill-symbolic.svg">icons/actions/rbp-fill-symbolic.svg</file>
    <file alias="rbp-line-symbolic.svg">icons/actions/rbp-line-symbolic.svg</file>
    <file alias="rbp-pan-symbolic.svg">icons/actions/rbp-pan-symbolic.svg</file>
    <file alias="rbp-pin-symbolic.svg">icons/actions/rbp-pin-symbolic.svg</file>
    <file alias="rbp-polygon-symbolic.svg">icons/actions/rbp-polygon-symbolic.svg</file>
    <file alias="rbp-by-hand-symbolic.svg">icons/actions/rbp-by-hand-symbolic.svg</file>
    <file alias="rbp-rectangle-symbolic.svg">icons/actions/rbp-rectangle-symbolic.svg</file>
    <file alias="rbp-select-symbolic.svg">icons/actions/rbp-select-symbolic.svg</file>
    <file alias="rbp-step-back-symbolic.svg">icons/actions/rbp-step-back-symbolic.svg</file>
    <file alias="rbp-step-forward-symbolic.svg">icons/actions/rbp-step-forward-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/rectblanket/Explorer/icons/scalable/apps">
    <file alias="org.rectblanket.Explorer.svg">icons/org.rectblanket.Explorer.svg</file>
  </gresource>
</gresources>
