<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/rectblanket/Explorer">
    <file>charts-panel.ui</file>
    <file>choose-k-view.ui</file>
    <file>coach-panel.ui</file>
    <file>compare-card.ui</file>
    <file>compare-view.ui</file>
    <file>explore-view.ui</file>
    <file>lesson-panel.ui</file>
    <file>method-picker.ui</file>
    <file>notice-bar.ui</file>
    <file>playbar.ui</file>
    <file>by-hand-view.ui</file>
    <file>reading-dialog.ui</file>
    <file>rules-button.ui</file>
    <file>size-dialog.ui</file>
    <file>run-panes.ui</file>
    <file>style.css</file>
    <file>window.ui</file>
  </gresource>
</gresources>
