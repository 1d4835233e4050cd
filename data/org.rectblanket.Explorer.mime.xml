<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rbp-run">
    <comment>Blanket Explorer run</comment>
    <comment xml:lang="de">Blanket-Explorer-Lauf</comment>
    <comment xml:lang="tr">Blanket Explorer koşusu</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.rectblanket.Explorer"/>
    <magic priority="60"><match type="string" offset="0" value="{&quot;format&quot;:&quot;rbp-run&quot;"/></magic>
    <glob pattern="*.rbprun"/>
  </mime-type>
  <mime-type type="application/x-rbp-proof">
    <comment>Blanket Explorer proof</comment>
    <comment xml:lang="de">Blanket-Explorer-Beweis</comment>
    <comment xml:lang="tr">Blanket Explorer kanıtı</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.rectblanket.Explorer"/>
    <magic priority="60"><match type="string" offset="0" value="{&quot;format&quot;: &quot;rbp-proof&quot;"/></magic>
    <glob pattern="*.rbpproof"/>
  </mime-type>
  <mime-type type="application/x-numpy-data">
    <comment>NumPy array</comment>
    <magic priority="60"><match type="string" offset="0" value="\223NUMPY"/></magic>
    <glob pattern="*.npy"/>
  </mime-type>
</mime-info>
