<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nietcad">
    <comment>NietCAD project</comment>
    <comment xml:lang="de">NietCAD-Projekt</comment>
    <sub-class-of type="text/plain"/>
    <icon name="nietcad"/>
    <glob pattern="*.niet"/>
  </mime-type>
</mime-info>
