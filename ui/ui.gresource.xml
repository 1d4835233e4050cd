<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/rectblanket/Explorer">
    <file>charts-panel.ui</file>
    <file>coach-panel.ui</file>
    <file>compare-card.ui</file>
    <file>compare-view.ui</file>
    <file>curves-page.ui</file>
    <file>edit-view.ui</file>
    <file>export-dialog.ui</file>
    <file>folding-row.ui</file>
    <file>learn-view.ui</file>
    <file>mask-editor.ui</file>
    <file>method-picker.ui</file>
    <file>notice-bar.ui</file>
    <file>playbar.ui</file>
    <file>question-panel.ui</file>
    <file>reading-dialog.ui</file>
    <file>result-panel.ui</file>
    <file>side-by-side-page.ui</file>
    <file>size-dialog.ui</file>
    <file>style.css</file>
    <file>watch-view.ui</file>
    <file>window.ui</file>
  </gresource>
</gresources>
