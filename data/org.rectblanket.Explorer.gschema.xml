<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <enum id="org.rectblanket.Explorer.Style">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.rectblanket.Explorer" path="/org/rectblanket/Explorer/">
    <key name="window-width" type="i"><default>1200</default></key>
    <key name="window-height" type="i"><default>800</default></key>
    <key name="window-maximized" type="b"><default>false</default></key>
    <key name="style" enum="org.rectblanket.Explorer.Style"><default>'system'</default></key>
    <key name="method" type="s">
      <default>'bp'</default>
      <description>A method and its own options, such as bp-classic:smoothing=0.</description>
    </key>
    <key name="k" type="i"><range min="1" max="1000"/><default>10</default></key>
    <key name="time-limit" type="d"><range min="0" max="1e9"/><default>60</default></key>
    <key name="live" type="b"><default>true</default></key>
    <key name="panes" type="b"><default>true</default></key>
    <key name="first-start" type="b"><default>true</default></key>
    <key name="lesson-step" type="s">
      <default>''</default>
      <description>The name of the step at which the lesson was left.</description>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <description>URIs, the latest first.</description>
    </key>
  </schema>
</schemalist>
