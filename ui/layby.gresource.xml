<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/layby/Layby">
    <file preprocess="xml-stripblanks" alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file preprocess="xml-stripblanks">main-window.ui</file>
    <file preprocess="xml-stripblanks">compare-window.ui</file>
    <file preprocess="xml-stripblanks">generate-dialog.ui</file>
    <file preprocess="xml-stripblanks">import-dialog.ui</file>
    <file preprocess="xml-stripblanks">import-preview.ui</file>
    <file preprocess="xml-stripblanks">manual-window.ui</file>
    <file preprocess="xml-stripblanks">scenario-row.ui</file>
    <file preprocess="xml-stripblanks">stress-window.ui</file>
    <file preprocess="xml-stripblanks">plan-panel.ui</file>
    <file preprocess="xml-stripblanks">totals-bar.ui</file>
    <file preprocess="xml-stripblanks">welcome.ui</file>
    <file preprocess="xml-stripblanks">pages/customer-table.ui</file>
    <file preprocess="xml-stripblanks">pages/customers-page.ui</file>
    <file preprocess="xml-stripblanks">pages/day-page.ui</file>
    <file preprocess="xml-stripblanks">pages/fleet-page.ui</file>
    <file preprocess="xml-stripblanks">pages/option.ui</file>
    <file preprocess="xml-stripblanks">pages/rules-page.ui</file>
    <file preprocess="xml-stripblanks">pages/traffic-library.ui</file>
    <file preprocess="xml-stripblanks">pages/traffic-page.ui</file>
    <file preprocess="xml-stripblanks">pages/verdict.ui</file>
    <file preprocess="xml-stripblanks">roads/address-list.ui</file>
    <file preprocess="xml-stripblanks">roads/bar.ui</file>
    <file preprocess="xml-stripblanks">roads/preferences.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
