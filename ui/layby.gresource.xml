<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/layby/Layby">
    <file preprocess="xml-stripblanks" alias="gtk/help-overlay.ui">help-overlay.ui</file>
    <file preprocess="xml-stripblanks">main-window.ui</file>
    <file preprocess="xml-stripblanks">welcome.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
